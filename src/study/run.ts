import { InputError } from '../core/errors.js';
import { type Replicate, recordColumn } from '../core/jobs.js';
import type { Panel } from '../core/panel.js';
import { nextDate, PERIODS_A_YEAR } from '../core/periods.js';
import { FORMAT_VERSION, VERSION } from '../core/version.js';
import { Plan } from '../engine/plan.js';
import { OBSERVED } from '../engine/replicate.js';
import { snoopingTests } from '../inference/snooping/index.js';
import { lossTable, recordSettings, requireFinite, summariseData } from './assemble.js';
import { loadSample } from './buffers.js';
import { crossSection, holdOf } from './cross-section.js';
import { dataMiningJob } from './data-mining.js';
import { fitInSample } from './in-sample/index.js';
import { isBounded } from './members.js';
import { forecastPaths, readDetails, readNext, readOutcome } from './outcome.js';
import { planEvaluations } from './plan.js';
import { planSlots } from './record.js';
import { resolveStudy } from './resolve.js';
import type { StudyResult } from './result.js';
import { planRobustness, readRobustness, requireForecast } from './robustness.js';
import { scoreOutcomes } from './scores.js';
import { type ParsedStudy, type Study, studySettings } from './settings.js';
import type { Stage } from './stage.js';
import { readVerdicts } from './verdicts.js';

function caveats({ fullSampleSigns, restrict, snooping, floor, cap, maxSharpe }: Study): string[] {
  const looksAhead =
    fullSampleSigns && restrict.some((restriction) => restriction === 'slope' || restriction === 'both');
  const hasBounds = floor !== 0 || cap !== undefined || maxSharpe !== undefined;
  return [
    hasBounds && !restrict.some(isBounded) && 'The floor and caps are not applied; for that, add --restrict forecast.',
    looksAhead && 'Look-ahead: slope signs come from the full sample, which a forecaster would not have had.',
    snooping &&
      'The reality check, SPA and StepM are not valid when every model nests the benchmark, as regressions do; rely on the Inoue-Kilian or Clark-McCracken bootstrap (--null-process).',
  ].filter((note) => note !== false);
}

/** Runs a study on the data, and then on as many pseudo-samples as it asks for. */
export async function executeStudy(panel: Panel, parsed: ParsedStudy, replicate: Replicate): Promise<StudyResult> {
  if (parsed.snooping && parsed.bootstrap === 0) throw new InputError('--snooping needs draws; add --bootstrap 10000');
  const { study, sample, dataset, ...resolved } = resolveStudy(panel, parsed);
  const hasManyTargets = sample.targets.length > 1;
  if (hasManyTargets) holdOf(study);

  const plan = new Plan();
  const stage: Stage = { plan, study, sample, buffers: loadSample(plan, sample), notes: [] };
  const evaluations = planEvaluations(stage, true);
  const [slots, slotWidth] = planSlots(study.bootstrap > 0 ? evaluations : [], study);
  if (study.robustness !== undefined) requireForecast(study.robustness, evaluations[0]);
  const map = study.robustness === undefined ? undefined : planRobustness(stage, study.robustness);
  plan.kernels.setReplication(study.seed, OBSERVED);
  plan.run();

  const notes = [...resolved.notes, ...caveats(study), ...stage.notes.flatMap((find) => find() ?? [])];
  const outcomes = evaluations.map((evaluation) => readOutcome(evaluation));
  for (const outcome of outcomes) requireFinite(outcome, sample.dates);
  const { scores, benchmarks } = scoreOutcomes(sample, outcomes, notes);
  const longest = study.target.map((name) =>
    outcomes.filter(({ evaluation }) => evaluation.target === name && evaluation.period === evaluations[0].period),
  );
  const longestEvaluations = longest.map((group) => group.map((outcome) => outcome.evaluation));
  const paths = longest.map((group) => forecastPaths(sample, group));
  const coming = nextDate(study.to, sample.frequency);

  const observed = slots.map(({ values, evaluation }) => plan.read(values, 0, evaluation.rows.length));
  const job = dataMiningJob(study, sample, observed, slotWidth);
  const records = study.bootstrap > 0 ? await replicate(job, study.bootstrap) : undefined;
  const verdicts = records && readVerdicts(study, slots, observed, records, scores);
  const tests = study.snooping ? await snoopingTests(lossTable(longest[0]), study, replicate, notes) : null;
  const inSample = study.inSample ? await fitInSample(stage, replicate, notes) : null;

  return {
    formatVersion: FORMAT_VERSION,
    kind: 'study',
    version: VERSION,
    study: recordSettings(studySettings, study),
    data: summariseData(dataset, sample),
    notes: [...new Set(notes)],
    scores: verdicts?.scores ?? scores,
    benchmarks,
    forecasts: paths[0],
    details: readDetails(longestEvaluations[0]),
    next: longestEvaluations.flatMap((group) => readNext(group, sample.dates.length, coming)),
    bootstrap: verdicts?.bootstrap ?? null,
    tests,
    inSample,
    crossSection: hasManyTargets ? crossSection(study, paths, scores, PERIODS_A_YEAR[sample.frequency]) : null,
    robustness: map ? readRobustness(stage, map, records && recordColumn(records, job.width, slotWidth)) : null,
  };
}
