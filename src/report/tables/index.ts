import type { ComparisonResult } from '../../compare/run.js';
import type { StudyResult } from '../../study/result.js';
import type { Report, Result } from '../table.js';
import { crossSectionTables } from './cross-section.js';
import { comparisonFacts, studyFacts } from './facts.js';
import { inSampleTables } from './in-sample.js';
import { criticalValueTable, robustnessTable, snoopingTable } from './inference.js';
import { replicationFacts, replicationTables } from './replication.js';
import { nextTables, scoreTables } from './scores.js';
import { simulationReport } from './simulation.js';

function studyReport(result: StudyResult): Report {
  const { bootstrap, tests, crossSection, robustness, inSample } = result;
  const tables = [
    ...scoreTables(result),
    ...(bootstrap ? [criticalValueTable(bootstrap)] : []),
    ...(tests ? [snoopingTable(tests)] : []),
    ...(crossSection ? crossSectionTables(crossSection) : []),
    ...(robustness ? [robustnessTable(robustness)] : []),
    ...(inSample ? inSampleTables(inSample) : []),
    ...nextTables(result),
  ];
  return { title: 'Forecasts against the historical average', facts: studyFacts(result), tables };
}

function comparisonReport(result: ComparisonResult): Report {
  const tables = [
    ...scoreTables(result),
    ...(result.tests ? [snoopingTable(result.tests)] : []),
    ...nextTables(result),
  ];
  return { title: 'Forecasts against the benchmark', facts: comparisonFacts(result), tables };
}

/** A result's title, conventions and tables. The first table is the main one. */
export function tabulate(result: Result): Report {
  const report =
    result.kind === 'study'
      ? studyReport(result)
      : result.kind === 'comparison'
        ? comparisonReport(result)
        : simulationReport(result);
  const { replication } = result;
  if (!replication) return report;
  return {
    title: replication.paper,
    facts: [...report.facts, ...replicationFacts(replication)],
    tables: replication.figures.length > 0 ? replicationTables(replication) : report.tables,
  };
}
