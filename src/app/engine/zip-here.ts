// Takes the place of fflate's `zip` in the workbook's writer. That hands a large part to a further worker, which in
// Firefox sometimes never answers. The files are written on a worker already.

import { type Zippable, zipSync } from 'fflate';

export const zip = (files: Zippable, done: (error: null, archive: Uint8Array) => void): void =>
  done(null, zipSync(files));
