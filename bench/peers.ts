import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { panelPath } from './panel.js';

export interface Peer {
  readonly name: string;
  /** The seconds that one call takes, or undefined if the peer is not installed. */
  seconds(): number | undefined | Promise<number>;
}

/** Runs a script of bench/peers on the benchmark panel, on one thread. It prints a JSON object of seconds by job. */
export function scriptSeconds(program: string, script: string, job: string): number | undefined {
  const { OPENBLAS_CORETYPE, OPENBLAS_L2_SIZE, ...inherited } = process.env;
  const path = fileURLToPath(new URL(`peers/${script}`, import.meta.url));
  const { status, stdout } = spawnSync(program, [path, panelPath(), job], {
    env: { ...inherited, OPENBLAS_NUM_THREADS: '1' },
    encoding: 'utf8',
  });
  return status === 0 ? JSON.parse(stdout)[job] : undefined;
}

/** A job of numpy_baseline.py. The system's Python comes first, because that is where Debian installs NumPy. */
export function python(job: string, name = 'NumPy'): Peer {
  const run = (program: string): number | undefined => scriptSeconds(program, 'numpy_baseline.py', job);
  return { name, seconds: () => run('/usr/bin/python3') ?? run('python3') };
}
