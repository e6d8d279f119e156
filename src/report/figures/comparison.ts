// Figures of a comparison as a whole: by horizon, across the series, and of calibration.

import { dot, line, ruleY } from '@observablehq/plot';
import { groups, quantileSorted } from 'd3-array';
import type { Calibration } from '../../compare/distributions/index.js';
import type { ComparisonResult } from '../../compare/run.js';
import { POOLED } from '../../compare/standing.js';
import { range } from '../../core/index.js';
import { hasBenchmark, horizonsIn, isSummarised, seriesIn, wholeSummary } from '../comparison/select.js';
import { sizeName, sizeOf } from '../comparison/tables.js';
import { labelOf } from '../labels/index.js';
import { extentOf } from '../select.js';
import { benchmarkName, joined, meritWords } from '../words.js';
import { BLUE, figure, INK, PENS, tick } from './canvas.js';
import type { FigureDefinition } from './definition.js';
import { smallHeight } from './time.js';

const MOST_PANELS = 20;
const FEWEST_SERIES = 5;

const cutWords = (count: number): string | false =>
  count > MOST_PANELS && `These are the first ${MOST_PANELS} of ${count} forecasts.`;
const ticksFor = (width: number): number => Math.max(2, Math.floor(width / 60));

function horizonFigures(result: ComparisonResult): FigureDefinition[] {
  const horizons = horizonsIn(result);
  const rows = wholeSummary(result).filter(({ horizon }) => horizon !== null);
  const pointsOf = (own: typeof rows) => own.map((row) => [row.horizon, sizeOf(result, row)]);
  const forecasts = groups(
    rows.filter(({ id }) => id !== 'benchmark'),
    ({ id }) => id,
  );
  if (horizons.length < 2) return [];
  const usual = pointsOf(rows.filter(({ id }) => id === 'benchmark'));
  const domain = extentOf([0, ...rows.map((row) => sizeOf(result, row) ?? 0)]);
  const caption = joined([
    `Lower is better.${seriesIn(result).length > 1 ? ' The series are pooled.' : ''}`,
    cutWords(forecasts.length),
  ]);
  return [
    figure('horizons', `${sizeName(result)} by horizon`, caption, {
      axes: `${sizeName(result)}, against the horizon`,
      legend: [
        { label: 'Forecast', pen: PENS.main },
        ...(hasBenchmark(result) ? [{ label: labelOf(result, 'benchmark'), pen: PENS.dashed }] : []),
      ],
      height: smallHeight,
      panels: forecasts.slice(0, MOST_PANELS).map(([id, own]) => ({
        title: labelOf(result, id),
        options: (width) => ({
          x: { ticks: Math.min(ticksFor(width), horizons.length - 1), tickFormat: tick, inset: 4 },
          y: { domain, nice: true, grid: true, ticks: 4, tickFormat: tick },
          marks: [
            line(usual, PENS.dashed),
            line(pointsOf(own), PENS.main),
            dot(horizons.length > 30 ? [] : pointsOf(own), { fill: BLUE, r: 2 }),
          ],
        }),
      })),
    }),
  ];
}

function seriesFigures(result: ComparisonResult): FigureDefinition[] {
  if (seriesIn(result).length < FEWEST_SERIES) return [];
  const [{ period }] = result.summary;
  const scores = result.scores.filter(
    (one) => one.target !== POOLED && one.period === period && one.phase === 'all' && one.skill !== null,
  );
  const curves = groups(scores, ({ id }) => id).map(([id, own]) => {
    const sorted = own.map(({ skill }) => Math.max(-100, 100 * (skill as number))).sort((a, b) => a - b);
    const won = own.filter(({ skill }) => (skill as number) > 0).length / own.length;
    return {
      title: labelOf(result, id),
      won,
      points: range(0, 101).map((share) => [share, quantileSorted(sorted, share / 100) as number]),
    };
  });
  if (curves.length === 0) return [];
  const domain = extentOf([0, ...curves.flatMap(({ points }) => [points[0][1], points[100][1]])]);
  const each = horizonsIn(result).length > 1 ? 'series and horizons' : 'series';
  const caption = joined([
    `The ${each} in order of ${meritWords(result)} against ${benchmarkName(result)}. The share in which the forecast wins is at the top right.`,
    domain[0] <= -100 && 'Values below −100% are drawn there.',
    cutWords(curves.length),
  ]);
  return [
    figure('series', `Across the ${each}`, caption, {
      axes: `${meritWords(result).replace('skill', 'Skill')}, %, against the percentile`,
      legend: [],
      height: smallHeight,
      panels: curves.slice(0, MOST_PANELS).map(({ title, won, points }) => ({
        title,
        note: `${Math.round(100 * won)}%`,
        options: () => ({
          x: { ticks: [0, 50, 100] },
          y: { domain, nice: true, grid: true, ticks: 4, tickFormat: tick },
          marks: [ruleY([0], { stroke: INK, strokeWidth: 0.7 }), line(points, PENS.main)],
        }),
      })),
    }),
  ];
}

const CALIBRATION_WORDS: Readonly<Record<Calibration['kind'], readonly [title: string, axes: string, below: string]>> =
  {
    quantile: ['quantiles', 'Outcomes at or below the quantile, %, against its level', 'the quantile is too low'],
    interval: ['intervals', 'Outcomes inside the interval, %, against its level', 'the interval is too narrow'],
    probability: [
      'probabilities',
      'How often the event came, %, against its probability',
      'the probability is too high',
    ],
  };

function calibrationFigures(result: ComparisonResult): FigureDefinition[] {
  return groups(result.calibration ?? [], ({ kind }) => kind).map(([kind, all]) => {
    const [title, axes, below] = CALIBRATION_WORDS[kind];
    const values = all.flatMap(({ points }) =>
      points.flatMap(({ nominal, observed }) => [100 * nominal, 100 * observed]),
    );
    const [least, greatest] = extentOf(values);
    // A quantile far in a tail would be lost in the corner of the whole square.
    const domain = [least > 50 ? 100 - 1.5 * (100 - least) : 0, greatest < 50 ? 1.5 * greatest : 100];
    const caption = joined([
      `A calibrated forecast lies on the diagonal; below it, ${below}.`,
      kind === 'probability' && 'Probabilities are grouped in tenths, and a larger dot holds more of them.',
      cutWords(all.length),
    ]);
    return figure(`calibration-${title}`, `Calibration of the ${title}`, caption, {
      axes,
      legend: [],
      height: (width) => Math.min(280, width - 20),
      panels: all.slice(0, MOST_PANELS).map(({ id, points }) => {
        const most = Math.max(...points.map(({ observations }) => observations));
        const at = points.map(({ nominal, observed, observations }) => [
          100 * nominal,
          100 * observed,
          kind === 'probability' ? 2 + 4 * Math.sqrt(observations / most) : 3,
        ]);
        return {
          title: labelOf(result, id),
          options: () => ({
            x: { domain, ticks: 4, tickFormat: tick },
            y: { domain, ticks: 4, grid: true, tickFormat: tick },
            r: { type: 'identity' },
            marks: [
              line(
                domain.map((end) => [end, end]),
                PENS.pale,
              ),
              line(at, PENS.main),
              dot(at, { fill: BLUE, r: ([, , radius]) => radius }),
            ],
          }),
        };
      }),
    });
  });
}

export const comparisonFigures = (result: ComparisonResult): FigureDefinition[] => [
  ...(isSummarised(result) ? [...horizonFigures(result), ...seriesFigures(result)] : []),
  ...calibrationFigures(result),
];
