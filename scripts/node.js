import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Runs another Node, and ends this one if it fails. */
export async function node(...words) {
  const [code] = await once(spawn(process.execPath, words, { stdio: 'inherit' }), 'exit');
  if (code !== 0) process.exit(1);
}
