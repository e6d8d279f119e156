// Which workers are there. Every release must read this in the same way, to name the workers that it refuses.

import type { Redis } from 'ioredis';
import * as z from 'zod';
import { count } from '../../core/settings.js';
import { PREFIX } from './protocol.js';

const ROSTER = `${PREFIX}:workers`;

export const HEARTBEAT_MILLISECONDS = 1000;
/** A worker that has not signed in for this long is gone. */
const ABSENCE_SECONDS = 5;

const memberSchema = z.object({ id: z.string(), host: z.string(), engine: z.string(), threads: count(1, 2 ** 16) });

export type Member = z.output<typeof memberSchema>;

/** The machines' clocks need not agree, so the server's is used. */
const serverSeconds = async (redis: Redis): Promise<number> => Number((await redis.time())[0]);

export async function signIn(redis: Redis, member: Member): Promise<void> {
  const now = await serverSeconds(redis);
  await Promise.all([
    redis.zadd(ROSTER, now, JSON.stringify(member)),
    redis.zremrangebyscore(ROSTER, '-inf', now - ABSENCE_SECONDS),
    redis.expire(ROSTER, ABSENCE_SECONDS),
  ]);
}

export const signOut = (redis: Redis, member: Member): Promise<unknown> => redis.zrem(ROSTER, JSON.stringify(member));

export async function readRoster(redis: Redis): Promise<Member[]> {
  const present = await redis.zrangebyscore(ROSTER, (await serverSeconds(redis)) - ABSENCE_SECONDS, '+inf');
  return present.flatMap((text) => memberSchema.safeParse(JSON.parse(text)).data ?? []);
}
