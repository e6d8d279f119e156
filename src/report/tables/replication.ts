import type { Figure } from '../../papers/figures.js';
import type { Replication } from '../../papers/replications.js';
import { groupBy, number, percent, pivot, type Report, type Table } from '../table.js';

const COLUMN_NAMES: Readonly<Record<string, string>> = { r2: 'R² %', clarkWestP: 'CW p %', utilityGain: 'Gain %' };
const MOST_PAIRS = 5;
const DIFFERS = '!';

export function replicationFacts({ remarks, compared, agreeing }: Replication): Report['facts'] {
  const others = agreeing < compared ? `; the ${compared - agreeing} that differ are marked ${DIFFERS}` : '';
  const verdict =
    compared > 0 ? `${agreeing} of ${compared} printed figures agree with ours${others}.` : 'No match is claimed.';
  return [['Replication', [verdict, ...remarks].join(' ')]];
}

export function replicationTables({ figures }: Replication): Table[] {
  return groupBy(figures, ({ table }) => table).flatMap(([title, inTable]) => {
    const columns = [...new Set(inTable.map(({ column }) => column))];
    return groupBy(inTable, ({ column }) => String(Math.floor(columns.indexOf(column) / MOST_PAIRS))).map(
      ([, page]) => {
        const layout = pivot<Figure>(page, {
          heading: '',
          labels: ['Paper', 'Ours'],
          cells({ printed, ours, agrees, percent: inPercent, digits }) {
            const cell = inPercent ? percent : number;
            return [cell(printed, digits), cell(ours, digits, agrees === false ? DIFFERS : '')];
          },
          rowOf: ({ row }) => row,
          groupOf: ({ column }) => COLUMN_NAMES[column] ?? column,
        });
        return { title, ...layout };
      },
    );
  });
}
