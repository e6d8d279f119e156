/**
 * What a method did at each date: combination `weights`, `selected` predictors (1 or 0), `inclusion` probabilities,
 * `regimes` probabilities, or a chosen `parameter` such as a penalty.
 */
export type DetailKind = 'weights' | 'selected' | 'inclusion' | 'regimes' | 'parameter';
