import { unknownName } from '../core/names.js';
import { CLASSIC_COMBINATIONS } from '../study/resolve.js';
import type { StudySettings } from '../study/settings.js';

/** A paper's methods, conventions and start date. It runs to the end of the user's data. */
export interface Preset {
  readonly paper: string;
  readonly settings: StudySettings;
}

export const PRESETS = {
  rsz2008: {
    paper: 'Rapach, Strauss and Zhou (2008)',
    settings: {
      from: '1927-01',
      evaluateFrom: ['1947-01'],
      holdout: '5y',
      riskFreeTiming: 'same-row',
      combine: CLASSIC_COMBINATIONS,
      restrict: ['none', 'slope', 'forecast'],
      wrongSlope: 'intercept',
      variance: 'uncentred',
    },
  },
} as const satisfies Record<string, Preset>;

export type PresetName = keyof typeof PRESETS;

export function findPreset(name: string): Preset {
  if (Object.hasOwn(PRESETS, name)) return PRESETS[name as PresetName];
  throw unknownName('preset', name, Object.keys(PRESETS));
}
