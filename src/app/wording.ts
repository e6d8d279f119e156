// The library's help and messages speak of flags. The page has labels instead.

const LABELS: Readonly<Record<string, string>> = {
  actual: 'Outcome',
  combine: 'Combinations',
  derive: 'Derived columns',
  from: 'Sample from',
  to: 'Sample to',
  hln: 'HLN correction',
  l1Ratio: 'L1 ratio',
  mcsStatistic: 'MCS statistic',
  maxSharpe: 'Max Sharpe',
  part: 'Sheet or table',
  recession: 'Recessions',
  restrict: 'Restrictions',
  riskFree: 'Risk-free rate',
  riskFreeTiming: 'Risk-free timing',
  snooping: 'Data-snooping tests',
  trueR2: 'True R²',
  weights: 'Weights window',
};

const FLAG = /(?<![\w"-])--([a-z][a-z\d-]*)/g;

const keyOf = (flag: string): string => flag.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());

export const capitalised = (text: string): string => text.replace(/^[a-z]/, (letter) => letter.toUpperCase());

/** `evaluateFrom` as `Evaluate from`. A one-letter key is a paper's symbol, and keeps its case. */
export const labelOf = (key: string): string =>
  LABELS[key] ?? (key.length === 1 ? key : capitalised(key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)));

/** The settings whose flags a message names, in order. */
export const keysIn = (message: string): string[] => [...message.matchAll(FLAG)].map(([, flag]) => keyOf(flag));

/** Words that start a message of the library's own. Any other may be a column's name, whose case matters. */
const OPENING = /^(a|an|it|not?|read|rows?|say|the|there|these|this|columns) /;

export function forPage(message: string): string {
  const worded = message
    .replace('; see hindcast methods', '')
    .replace('with --covariates FILE', 'by adding a file and marking it as covariates')
    .replace(FLAG, (_, flag: string) => `“${labelOf(keyOf(flag))}”`);
  return OPENING.test(worded) ? capitalised(worded) : worded;
}
