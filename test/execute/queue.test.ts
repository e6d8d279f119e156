import { Redis } from 'ioredis';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { parseAddress } from '../../src/execute/queue/address.js';
import { runJob } from '../../src/execute/run-job.js';
import { InputError, inlineExecutor, queueExecutor, startWorker } from '../../src/node.js';
import { describeWith, findProgram } from '../support/needs.js';
import { startRedis } from '../support/redis.js';
import { toyColumns, toyStudy } from '../support/studies.js';

describe('a Redis URL', () => {
  it('is named without its user and password', () => {
    expect(parseAddress('rediss://me:a%2Fb@queue.example.org/3')).toEqual({
      name: 'rediss://queue.example.org:6379/3',
      options: {
        host: 'queue.example.org',
        port: 6379,
        db: 3,
        username: 'me',
        password: 'a/b',
        tls: { servername: 'queue.example.org' },
      },
    });
    expect(parseAddress('redis://[::1]:7000').options).toMatchObject({ host: '::1', port: 7000, tls: undefined });
  });

  it.each([
    'me:secret@host',
    'http://:secret@host',
    'redis://',
    'redis://me:12/secret@host',
    'redis://me:12#secret@host',
    'redis://:secret%@host',
    'redis://:secret@host:port',
  ])('is refused without being repeated: %s', (url) => {
    expect(() => parseAddress(url)).toThrow(InputError);
    expect(() => parseAddress(url)).not.toThrow('secret');
  });
});

describeWith('redis-server', findProgram('redis-server'), 'the queue from a program', () => {
  const quiet = { onNotice() {} };
  const bytes = async (options) => JSON.stringify(await toyStudy(toyColumns(5), { bootstrap: 50, ...options }));
  let [server, worker, redis] = [];
  beforeAll(async () => {
    server = await startRedis();
    [worker, redis] = [await startWorker(server.url, { ...quiet, workers: 1 }), new Redis(server.url)];
  });
  afterAll(async () => {
    redis.disconnect();
    await worker.close();
    await server.stop();
  });

  async function onQueue(run) {
    const executor = await queueExecutor(server.url, quiet);
    return run(executor).finally(() => executor.close());
  }

  it('serves several submitters at once, of the same run and of others', async () => {
    const runs = [{ seed: 1 }, { seed: 1, bootstrap: 400 }, { seed: 2 }];
    const results = await Promise.all(runs.map((run) => onQueue((executor) => bytes({ ...run, executor }))));
    for (const [at, run] of runs.entries()) expect(results[at]).toBe(await bytes({ ...run, executor: inlineExecutor }));
  });

  it('keeps the finished jobs of a run that stops in a later one, under keys that expire', async () => {
    await redis.flushall();
    const [stop, firsts, settings] = [new AbortController(), new Map(), { seed: 3, inSample: true, wildDraws: 30 }];
    const interrupt = ({ job }) => job === 'wild-slopes' && stop.abort('enough');
    const stopped = onQueue((executor) => bytes({ ...settings, executor, signal: stop.signal, onProgress: interrupt }));
    await expect(stopped).rejects.toBe('enough');
    const left = await redis.keys('hindcast:[jr]*');
    for (const key of left) expect(await redis.ttl(key)).toBeGreaterThan(0);

    const onProgress = ({ job, done }) => firsts.has(job) || firsts.set(job, done);
    await onQueue((executor) => bytes({ ...settings, executor, onProgress }));
    expect(Object.fromEntries(firsts)).toEqual({ 'data-mining': 50, 'wild-slopes': 0 });
    expect([left.length, await redis.exists(left)]).toEqual([3, 0]);
  });

  it('is told of a job that the worker finds invalid, and the worker carries on', async () => {
    const job = { kind: 'bagging-limits', input: { seed: 1, drifts: [0] }, width: 9 };
    const run = (version) => onQueue((executor) => runJob(version, 5, executor, {}));
    await expect(run({ ...job, width: 2 })).rejects.toThrow('a worker failed: the job is not valid: its records are 9');
    expect(await run(job)).toEqual(await runJob(job, 5, inlineExecutor, {}));
  });
});
