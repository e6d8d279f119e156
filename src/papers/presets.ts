import { badInput, option } from '../core/diagnostics.js';
import {
  findColumn,
  type Panel,
  panelName,
  parseSettings,
  periodsIn,
  type Unsettable,
  unknownName,
} from '../core/index.js';
import { buildDataset, dataSettings } from '../data/index.js';
import { BEST_VARIABLES } from '../sample/columns.js';
import { CLASSIC_COMBINATIONS } from '../study/resolve.js';
import { type StudySettings, studySettings } from '../study/settings.js';

/** A paper's methods, conventions and start date. It runs to the end of the user's data. */
export interface Preset {
  readonly paper: string;
  /** `given` holds the user's own settings, which will override these. */
  settings(panel: Panel, given: Unsettable<StudySettings>): StudySettings;
}

/** The paper's two sets from the literature, as near as a Goyal-Welch file has them. It has no exchange rate. */
const GOYAL_WELCH_SETS = {
  derive: ['jan=month(1)', 'tblChange=diff(tbl)', 'tblRelative=deviation(tbl,12)'],
  sets: { can: ['dy', 'jan', 'tblChange', 'lty'], us: ['dp', 'tblRelative', 'tms', 'dfy'] },
};

const horizonIn = ({ horizon }: Unsettable<StudySettings>) =>
  parseSettings({ horizon: studySettings.horizon }, { horizon }).horizon;

const MONTHLY_CAP = 0.01;

/** A regression and five combinations on each set, and three selection rules: 27 forecasts when two sets are named. */
function ccc2018(panel: Panel, given: Unsettable<StudySettings>): StudySettings {
  const built = buildDataset(panel, parseSettings(dataSettings, {})).panel;
  const isGoyalWelch =
    panel.frequency === 'monthly' && ['dp', 'dy', 'tbl', 'lty', 'tms', 'dfy'].every((name) => findColumn(built, name));
  const standard = isGoyalWelch && !given.sets && !given.derive && !given.frequency ? GOYAL_WELCH_SETS : {};
  const { sets } = parseSettings(
    { sets: studySettings.sets },
    { sets: given.sets ?? ('sets' in standard ? standard.sets : {}) },
  );
  const inputs = [...new Set([...Object.keys(sets), BEST_VARIABLES])].map((set) => `(${set})`).concat('');
  const methods = ['mean', 'median', 'trimmed-mean', 'dmspe-1', 'dmspe-0.9'];
  return {
    ...standard,
    ragged: true,
    screen: 0.75,
    holdout: '5y',
    models: [
      'ols',
      ...inputs.map((input) => `kitchen-sink${input}`),
      'forward-selection',
      'stepwise-selection',
      'backward-selection',
    ],
    combine: inputs.flatMap((input) => methods.map((method) => `${method}(ols${input})`)),
    restrict: ['none', 'forecast'],
    restrictAfter: true,
    cap:
      MONTHLY_CAP *
      ((12 * Math.max(...[horizonIn(given)].flat())) / periodsIn('1y', given.frequency ?? panel.frequency)),
    varianceWindow: '10y',
  };
}

/** The position is the forecast, of a premium that is divided by its trailing volatility. Inflation is not lagged. */
function kmz2024(panel: Panel): StudySettings {
  const { roles } = buildDataset(panel, parseSettings(dataSettings, {}));
  if (!roles.unlagged?.infl || !roles.predictors)
    throw badInput`kmz2024 needs a Goyal-Welch file with its inflation, which ${panelName(panel)} is not; for other data, use ${option('models', 'random-features')}`;
  return {
    derive: ['scaled-premium=ratio(premium,lag(sqrt(mean(times(premium,premium),12))))'],
    target: 'scaled-premium',
    targetType: 'return',
    nullTarget: 'independent',
    riskFree: 'rf',
    predictors: [...roles.predictors.map((name) => roles.unlagged?.[name] ?? name), 'premium'],
    from: '1927-01',
    evaluateFrom: '1931-01',
    holdout: 0,
    window: 'rolling:12',
    benchmark: 'zero',
    models: ['linear-features', 'random-features', 'timed-momentum-12'],
    features: 12_000,
    bandwidth: 2,
    shrinkage: 1000,
    featureIntercept: false,
    variance: 'unit',
    riskAversion: 1,
    minShare: -100,
    maxShare: 100,
    statistics: ['sharpe'],
  };
}

export const PRESETS = {
  rsz2008: {
    paper: 'Rapach, Strauss and Zhou (2008)',
    settings: () => ({
      from: '1927-01',
      evaluateFrom: '1947-01',
      holdout: '5y',
      riskFreeTiming: 'same-row',
      combine: CLASSIC_COMBINATIONS,
      restrict: ['none', 'slope', 'forecast'],
      wrongSlope: 'intercept',
      variance: 'uncentred',
      byModel: true,
    }),
  },
  rz2013: {
    paper: 'Rapach and Zhou (2013)',
    settings: () => ({
      from: '1926-12',
      evaluateFrom: '1957-01',
      holdout: '10y',
      premium: 'log',
      riskFreeTiming: 'lagged',
      models: ['ols', 'kitchen-sink', 'best-subset-sic', 'diffusion-index-1', 'sum-of-parts'],
      minSubset: 1,
      maxSubset: 3,
      combine: ['mean', 'dmspe-0.75'],
      restrict: ['none', 'both'],
      restrictAfter: true,
      fullSampleSigns: true,
      signs: { svar: 1 },
      riskAversion: 5,
    }),
  },
  ccc2018: { paper: 'Champagne, Chrétien and Coggins (2018)', settings: ccc2018 },
  hlm2012: {
    paper: 'Hillebrand, Lee and Medeiros (2012)',
    settings: () => ({
      from: '1964-12',
      evaluateFrom: '1975-01',
      riskFreeTiming: 'same-row',
      predictors: ['dp', 'ep', 'bm', 'tbl', 'lty', 'tms', 'dfy', 'infl'],
      window: 'rolling:10y',
      models: ['ols', 'bagged'],
      combine: ['mean'],
      restrict: ['none', 'slope', 'forecast', 'both'],
    }),
  },
  kmz2024: { paper: 'Kelly, Malamud and Zhou (2024)', settings: kmz2024 },
} as const satisfies Record<string, Preset>;

export type PresetName = keyof typeof PRESETS;

/** The papers' tests all have Newey-West errors, over the periods that overlap. */
export function presetSettings(name: string, panel: Panel, given: Unsettable<StudySettings>): StudySettings {
  const horizon = horizonIn(given);
  return { ...(typeof horizon === 'number' && { lags: horizon - 1 }), ...findPreset(name).settings(panel, given) };
}

export function findPreset(name: string): Preset {
  if (Object.hasOwn(PRESETS, name)) return PRESETS[name as PresetName];
  throw unknownName('preset', name, Object.keys(PRESETS));
}

/** What `replicate` adds to a preset: the paper's end date, periods and draws. */
export const PAPER_SETTINGS: Readonly<Record<PresetName, StudySettings>> = {
  rsz2008: { to: '2005-12', evaluateFrom: ['1947-01', '1965-01', '1976-01', '2000-01'] },
  rz2013: { to: '2010-12' },
  ccc2018: { inSample: true },
  hlm2012: { to: '2005-12', baggingSamples: 5000, baggingBlock: 6 },
  kmz2024: { to: '2020-12', bootstrap: 199 },
};
