// Math.log, Math.exp and ** differ in the last bit between JavaScript engines, and between versions of one. These are
// the kernels' own, so whatever reaches a result through them is the same in Node and in every browser.

import { type Instance, newInstance } from './instance.js';

let instance: Instance | undefined;

function kernels(): Instance {
  instance ??= newInstance();
  return instance;
}

export const ln = (value: number): number => kernels().portableLog(value);
export const log1p = (value: number): number => kernels().portableLog1p(value);
export const exp = (value: number): number => kernels().portableExp(value);
export const power = (base: number, exponent: number): number => kernels().portablePower(base, exponent);
