import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { panelPath } from './panel.js';
import { type Timing, time } from './time.js';

export interface Peer {
  readonly name: string;
  /** How long one call takes, or undefined if the peer is not installed. */
  time(): Timing | undefined | Promise<Timing>;
}

/** Runs a script of bench/peers on the benchmark panel, on one thread. It prints a JSON object of seconds by job. */
export function timeScript(program: string, script: string, job: string): Timing | undefined {
  const { OPENBLAS_CORETYPE, OPENBLAS_L2_SIZE, ...inherited } = process.env;
  const path = fileURLToPath(new URL(`peers/${script}`, import.meta.url));
  const { status, stdout } = spawnSync(program, [path, panelPath(), job], {
    env: { ...inherited, OPENBLAS_NUM_THREADS: '1' },
    encoding: 'utf8',
  });
  return status === 0 ? { seconds: JSON.parse(stdout)[job] } : undefined;
}

/** A job of numpy_baseline.py. The system's Python comes first, because that is where Debian installs NumPy. */
export function python(job: string, name = 'NumPy'): Peer {
  const run = (program: string): Timing | undefined => timeScript(program, 'numpy_baseline.py', job);
  return { name, time: () => run('/usr/bin/python3') ?? run('python3') };
}

/** A peer in this process. `prepare` gives the call to time. */
export function inProcess(name: string, prepare: () => (() => unknown) | Promise<() => unknown>): Peer {
  return { name, time: async () => time(await prepare()) };
}
