// All that reading a workbook needs of other packages. The command keeps this in a script of its own.

export { read, SSF, set_cptable } from '@e965/xlsx';
export { strToU8, zipSync } from 'fflate';
