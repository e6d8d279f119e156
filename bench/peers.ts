// Peers in Python and R. A script stays running, and answers each line `time JOB` or `values JOB` with a line of JSON.

import { spawn, spawnSync } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { panelPath, scratchFolder } from './panel.js';
import { time } from './time.js';

export interface Peer {
  readonly name: string;
  /** The Debian package that it needs, if that is missing. */
  missing(): string | undefined;
  /** The seconds that one call takes. */
  time(): Promise<number>;
  /** What that call computes. */
  values(): Promise<readonly number[]>;
}

type Ask = (request: string) => Promise<unknown>;

const running = new Map<string, { ask: Ask; end(): void }>();

function start(program: string, script: string): { ask: Ask; end(): void } {
  const { OPENBLAS_CORETYPE, OPENBLAS_L2_SIZE, ...inherited } = process.env;
  const child = spawn(
    program,
    [fileURLToPath(new URL(`peers/${script}`, import.meta.url)), panelPath(), scratchFolder()],
    {
      env: { ...inherited, OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1' },
      stdio: ['pipe', 'pipe', 'inherit'],
    },
  );
  // A script that has died is reported below, by name.
  child.stdin.on('error', () => {});
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async ask(request) {
      child.stdin.write(`${request}\n`);
      const { done, value } = await lines.next();
      if (done) throw new Error(`${script} crashed on "${request}"`);
      return JSON.parse(value);
    },
    end: () => child.stdin.end(),
  };
}

export function endPeers(): void {
  for (const { end } of running.values()) end();
}

/** `probe` are the words with which the program succeeds if the package is there, without loading it. */
function scripted(
  program: string,
  probe: readonly string[],
  needs: string,
  script: string,
  job: string,
  name: string,
): Peer {
  function ask(request: string): Promise<unknown> {
    const session = running.get(script) ?? start(program, script);
    running.set(script, session);
    return session.ask(`${request} ${job}`);
  }
  return {
    name,
    missing: () => (spawnSync(program, probe).status === 0 ? undefined : needs),
    time: () => ask('time') as Promise<number>,
    values: () => ask('values') as Promise<number[]>,
  };
}

const MODULES = { NumPy: 'scipy', Numba: 'numba', statsmodels: 'statsmodels', 'scikit-learn': 'sklearn' };

/** Debian installs NumPy for the system's Python. */
const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';

export function python(job: string, library: keyof typeof MODULES = 'NumPy', script = 'numpy_baseline.py'): Peer {
  const probe = `import importlib.util as u; assert u.find_spec('scipy') and u.find_spec('${MODULES[library]}')`;
  return scripted(PYTHON, ['-c', probe], `python3-${MODULES[library]}`, script, job, library);
}

export function rPackage(job: string, name: string): Peer {
  const probe = `stopifnot(nzchar(system.file(package = '${name}')))`;
  return scripted('Rscript', ['-e', probe], `r-cran-${name.toLowerCase()}`, 'packages.R', job, `R ${name}`);
}

/** A peer in this process. `prepare` gives the call to time, and `read` turns what that gives into numbers. */
export function inProcess<Outcome>(
  name: string,
  prepare: () => (() => Outcome) | Promise<() => Outcome>,
  read: (outcome: Outcome) => readonly number[] = () => [],
): Peer {
  let call: ReturnType<typeof prepare> | undefined;
  const prepared = () => {
    call ??= prepare();
    return call;
  };
  return {
    name,
    missing: () => undefined,
    time: async () => time(await prepared()),
    values: async () => read((await prepared())()),
  };
}
