// A comparison of many series or horizons, as tables.

import { groups, sum } from 'd3-array';
import type { ComparisonResult } from '../../compare/run.js';
import { POOLED } from '../../compare/standing.js';
import type { Summary } from '../../compare/summary.js';
import type { Score } from '../../evaluate/scores.js';
import { isSquared, lossLabel } from '../../losses/index.js';
import { labelOf } from '../labels/index.js';
import { distinct, meritName } from '../select.js';
import { type Block, type Cell, labelled, number, percent, pValue, significant, stars, type Table } from '../table.js';
import { benchmarkName, counted, joined, STATISTIC_NAMES, spanWords } from '../words.js';
import { type GridItem, gridTables, thinned } from './grid.js';
import { hasBenchmark, horizonsIn, overall, seriesIn, wholeSummary } from './select.js';

const [MOST_HORIZONS, MOST_SERIES, MOST_SERIES_APART] = [24, 30, 4];

type Row = Pick<Score, 'id' | 'observations' | 'rmse' | 'meanLoss' | 'r2' | 'skill' | 'dieboldMarianoP'>;

/** The size of a forecast's losses: as an RMSE if they are squared errors. */
export const sizeOf = (
  { study }: ComparisonResult,
  { rmse, meanLoss }: Pick<Row, 'rmse' | 'meanLoss'>,
): number | null => (study.loss === 'squared' ? rmse : meanLoss);

export const sizeName = ({ study }: ComparisonResult): string => (study.loss === 'squared' ? 'RMSE' : 'Mean loss');

/** Ready losses may be below 0, where they have no skill, so the sign of the test says who won. */
export const isWin = (row: Pick<Score, 'skill'> & Partial<Pick<Score, 'dieboldMariano'>>): boolean =>
  row.skill === null ? (row.dieboldMariano ?? 0) > 0 : row.skill > 0;

const marksFor = (result: ComparisonResult, row: Row): string =>
  isWin(row) && result.rivals.length === 0 ? stars(row.dieboldMarianoP) : '';

const marksNote = (result: ComparisonResult, isPooled: boolean): string | false =>
  hasBenchmark(result) &&
  `*, ** and *** mark a win over ${benchmarkName(result)} at 10%, 5% and 1% in the two-sided Diebold-Mariano test (DM) of equal ${lossLabel(result.study)}${isPooled ? ', which takes all the rows of one origin as one observation' : ''}.`;

function summaryTable(result: ComparisonResult, rows: readonly Summary[]): Table {
  const [series, horizons] = [seriesIn(result).length, horizonsIn(result).length];
  const [{ period, phase, observations }] = rows;
  const isUneven = rows.some((row) => row.observations !== observations);
  const ofOthers = (cell: (row: Summary) => Cell) => (row: Summary) => (row.id === 'benchmark' ? '' : cell(row));
  const has = (key: keyof Summary): boolean => rows.some((row) => row[key] !== null && row.id !== 'benchmark');
  const all: (readonly [string, (row: Summary) => Cell] | false)[] = [
    isUneven && ['Rows', (row) => number(row.observations, 0)],
    [sizeName(result), (row) => significant(sizeOf(result, row))],
    series === 1 && isSquared(result.study) && ['MAE', (row) => significant(row.mae)],
    has('skill') && [
      `${STATISTIC_NAMES[meritName(result)]} %`,
      ofOthers((row) => percent(row.skill, 2, marksFor(result, row))),
    ],
    hasBenchmark(result) && ['DM p', ofOthers((row) => pValue(row.dieboldMarianoP))],
    rows.length > 2 - Number(!hasBenchmark(result)) &&
      has('againstBestP') && ['p vs best', (row) => (row.isBest ? '' : pValue(row.againstBestP))],
    series > 1 && has('relativeRmse') && ['Rel. RMSE', (row) => number(row.relativeRmse, 3)],
    has('mase') && ['MASE', (row) => number(row.mase, 3)],
    series > 1 && rows.length > 1 && ['Rank', (row) => number(row.meanRank)],
    series > 1 && has('wins') && ['Wins', ofOthers((row) => number(row.wins, 0))],
  ];
  const columns = all.filter((column) => column !== false);
  const labels = columns.map(([label]) => label);
  const titles = { benchmark: 'Benchmark', members: 'Single forecasts', combinations: 'Combinations' };
  const families = groups(rows, ({ family }) => titles[family]);
  const over = joined([series > 1 && `${series} series`, horizons > 1 && counted(horizons, 'horizon')], ' and ');
  return {
    title: `${over ? `Pooled over ${over}` : 'Out of sample'}, ${spanWords(period)}${phase === 'all' ? '' : `, in ${spanWords(phase)}`}${isUneven ? '' : ` (${counted(observations, 'row')})`}`,
    columns: labelled('Forecast', ...labels),
    sections: families.map(([title, own]) => ({
      title: families.length > 1 ? title : undefined,
      rows: own.map((row) => [labelOf(result, row.id), ...columns.map(([, cell]) => cell(row))]),
    })),
    footnote: joined([
      marksNote(result, over !== ''),
      labels.includes('p vs best') && 'p vs best is the Diebold-Mariano test against the best single forecast.',
      isUneven &&
        `The rows differ, so the forecasts are not comparable by ${sizeName(result)}${hasBenchmark(result) ? '; each is set against the benchmark on its own rows' : ''}.`,
      series > 1 && 'Large series count for more in those columns, and all count equally in the rest.',
      labels.includes('Rel. RMSE') && "Rel. RMSE is the geometric mean of the RMSE over the benchmark's.",
      labels.includes('MASE') && "MASE is the mean absolute error over the outcome's mean absolute change.",
      labels.includes('Rank') && 'Rank is the mean rank by loss, from 1 for the best.',
      labels.includes('Wins') && 'Wins counts the series in which the benchmark is beaten.',
    ]),
  };
}

/** A row for each horizon or series. A forecast or two get their tests too. */
function lossGrid(
  result: ComparisonResult,
  items: readonly (Row & GridItem)[],
  heading: Parameters<typeof gridTables>[1],
  isTested: boolean,
): Table[] {
  const isRagged = groups(items, ({ row }) => row).some(([, own]) =>
    own.some(({ observations }) => observations !== own[0].observations),
  );
  const rows: Block<Row & GridItem> = { labels: ['Rows'], cells: ({ observations }) => [number(observations, 0)] };
  const size = (row: Row): Cell => significant(sizeOf(result, row), 4, isTested ? marksFor(result, row) : '');
  const forecasts = items.filter(({ id }) => id !== 'benchmark');
  if (isTested && hasBenchmark(result) && !isRagged && distinct(forecasts.map(({ id }) => id)).length <= 2) {
    const usual = (item: GridItem): Row => items.find(({ id, row }) => id === 'benchmark' && row === item.row) as Row;
    const block: Block<Row & GridItem> = {
      labels: [sizeName(result), `${STATISTIC_NAMES[meritName(result)]} %`, 'DM p'],
      cells: (row) => [
        significant(sizeOf(result, row)),
        percent(row.skill, 2, marksFor(result, row)),
        pValue(row.dieboldMarianoP),
      ],
    };
    const lead = {
      labels: ['Rows', 'Benchmark'],
      cells: (item: Row & GridItem) => [...rows.cells(item), size(usual(item))],
    };
    return gridTables(forecasts, heading, block, lead);
  }
  if (!isRagged) return gridTables(items, heading, { labels: [''], cells: (row) => [size(row)] }, rows);
  return gridTables(items, heading, {
    labels: [sizeName(result), 'Rows'],
    cells: (row) => [size(row), ...rows.cells(row)],
  });
}

/** Each series' own rows of the longest period, with the benchmark's fullest. */
function rowsBySeries(result: ComparisonResult): (Row & Pick<Score, 'target' | 'horizon'>)[] {
  const [{ period }] = result.summary;
  const isOwn = (row: Pick<Score, 'target' | 'period' | 'phase'>): boolean =>
    row.period === period && row.phase === 'all' && row.target !== POOLED;
  const usual = groups(result.benchmarks.filter(isOwn), ({ target, horizon }) => `${horizon} ${target}`).map(
    ([, [fullest]]) => ({
      ...fullest,
      ...{ id: 'benchmark', r2: 0, skill: 0, dieboldMarianoP: null },
    }),
  );
  return [...usual, ...result.scores.filter(isOwn)];
}

function horizonTables(result: ComparisonResult): Table[] {
  const [series, horizons] = [seriesIn(result), horizonsIn(result)];
  if (horizons.length === 1) return [];
  const shown = thinned(horizons, MOST_HORIZONS);
  const tablesOf = (
    rows: readonly (Row & { readonly horizon: number | null })[],
    of: string,
    isPooled: boolean,
  ): Table[] => {
    const items = shown.flatMap((horizon) =>
      rows
        .filter((row) => row.horizon === horizon)
        .map((row) => ({ ...row, row: String(horizon), name: labelOf(result, row.id) })),
    );
    const footnote = joined([
      marksNote(result, isPooled),
      shown.length < horizons.length &&
        `These are ${shown.length} of the ${horizons.length} horizons; the CSV and JSON have them all.`,
    ]);
    return lossGrid(result, items, { title: `${sizeName(result)} by horizon${of}`, label: 'Horizon', footnote }, true);
  };
  if (series.length === 1 || series.length > MOST_SERIES_APART)
    return tablesOf(wholeSummary(result), series.length > 1 ? ', pooled' : '', series.length > 1);
  return groups(rowsBySeries(result), ({ target }) => target).flatMap(([target, rows]) =>
    tablesOf(rows, `: ${target}`, false),
  );
}

function seriesTables(result: ComparisonResult): Table[] {
  const [series, { length: horizons }] = [seriesIn(result), horizonsIn(result)];
  if (series.length === 1 || series.length > MOST_SERIES || (horizons > 1 && series.length <= MOST_SERIES_APART))
    return [];
  const items = groups(rowsBySeries(result), ({ target, id }) => JSON.stringify([target, id])).map(([, rows]) => {
    const observations = sum(rows, (row) => row.observations);
    const mean = (of: (row: Row) => number): number => sum(rows, (row) => row.observations * of(row)) / observations;
    const sizes = {
      rmse: Math.sqrt(mean(({ rmse }) => (rmse ?? 0) ** 2)),
      meanLoss: mean(({ meanLoss }) => meanLoss ?? 0),
    };
    return { ...rows[0], ...sizes, observations, row: rows[0].target, name: labelOf(result, rows[0].id) };
  });
  const footnote = (horizons === 1 && marksNote(result, false)) || undefined;
  return lossGrid(
    result,
    items,
    {
      title: `${sizeName(result)} by series${horizons > 1 ? ', over all the horizons' : ''}`,
      label: 'Series',
      footnote,
    },
    horizons === 1,
  );
}

export function summaryTables(result: ComparisonResult): Table[] {
  const [whole, ...others] = groups(result.summary, ({ period, phase }) => `${period} ${phase}`).map(([, rows]) =>
    summaryTable(result, overall(rows)),
  );
  return [whole, ...horizonTables(result), ...seriesTables(result), ...others];
}

const MOST_COMING = 24;

/** The forecasts whose outcomes are still to come, where they are of several dates or series. */
export function comingTables(result: ComparisonResult): Table[] {
  const [hasSeries, hasHorizons] = [seriesIn(result).length > 1, horizonsIn(result).length > 1];
  // Of several forecasts for one date, the one made last is the one to use.
  const latest = groups(result.next, ({ target, date }) => joined([hasSeries && target, date])).map(([row, all]) => {
    const horizon = all.reduce((least, one) => Math.min(least, one.horizon), Number.POSITIVE_INFINITY);
    return all.filter((one) => one.horizon === horizon).map((one) => ({ ...one, row, name: labelOf(result, one.id) }));
  });
  const footnote = joined([
    hasHorizons && 'Each is the latest forecast of its date.',
    latest.length > MOST_COMING &&
      `These are the first ${MOST_COMING} of ${latest.length} rows; the CSV and the JSON have them all.`,
  ]);
  const heading = {
    title: 'Forecasts whose outcomes are still to come',
    label: hasSeries ? 'Series and date' : 'Date',
    footnote,
  };
  const items = latest.slice(0, MOST_COMING).flat();
  const lead = { labels: ['Horizon'], cells: ({ horizon }: (typeof items)[number]) => [number(horizon, 0)] };
  return gridTables(
    items,
    heading,
    { labels: [''], cells: ({ forecast }) => [significant(forecast)] },
    hasHorizons ? lead : undefined,
  );
}
