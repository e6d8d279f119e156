import { instantiateSync } from '@assemblyscript/loader';
import { badInput } from '../core/index.js';
import { kernelBytes } from './binary.js';
import type { Kernels } from './generated/kernels.js';

export type Instance = Kernels & { readonly memory: WebAssembly.Memory };

let compiled: WebAssembly.Module | undefined;

/** The compiled kernels. Threads that share this module share its optimised code too. */
export function kernelModule(): WebAssembly.Module {
  compiled ??= new WebAssembly.Module(kernelBytes());
  return compiled;
}

/** Takes the module that another thread compiled. */
export function adoptKernelModule(module: WebAssembly.Module): void {
  compiled = module;
}

function outOfMemory(): never {
  throw badInput`this job needs more than the 2 GB that one worker has; use fewer rows, columns or methods`;
}

let listener: ((share: number) => void) | undefined;

/** Makes a kernel call, and tells `listen` each time that it has done a further share of its dates. */
export function listening(instance: Instance, listen: (share: number) => void, call: () => unknown): void {
  listener = listen;
  instance.setWatched(true);
  try {
    call();
  } finally {
    instance.setWatched(false);
    listener = undefined;
  }
}

/** The kernels with a memory of their own. */
export function newInstance(): Instance {
  return instantiateSync<Instance & Record<string, unknown>>(kernelModule(), {
    memory: { outOfMemory },
    schedule: { reached: (share: number) => listener?.(share) },
  }).exports;
}
