import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { read, write } from '@e965/xlsx';
import { readPanel } from '../../src/index.js';
import { type BenchJob, ROUNDING } from '../job.js';
import { panelPath, scratchFolder } from '../panel.js';
import { rPackage } from '../peers.js';

/** The benchmark panel as a workbook, where the peer looks for it. */
function reading(): () => ReturnType<typeof readPanel> {
  const path = join(scratchFolder(), 'panel.xlsx');
  const workbook = read(readFileSync(panelPath(), 'utf8'), { type: 'string', cellDates: false });
  writeFileSync(path, write(workbook, { type: 'buffer', compression: true }));
  return () => readPanel(readFileSync(path));
}

export const jobs: BenchJob[] = [
  {
    name: 'workbook',
    work: 'an .xlsx file of 948 months and 55 series',
    prepare: reading,
    peer: rPackage('workbook', 'readxl'),
    differs: 'We also find the header and the calendar, and take the checksums',
    agreement: {
      values: async () =>
        (await reading()()).columns.map(({ values }) => values.reduce((sum, value) => sum + (value || 0), 0)),
      tolerance: ROUNDING,
    },
  },
];
