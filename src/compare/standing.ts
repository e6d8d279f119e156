// What a comparison and its report must agree on.

/** Stands for a series' name in scores that are over every series. */
export const POOLED = 'pooled';

/** A forecast with few rows beside the fullest's is not called the best, however it did on them. */
export const isWellTried = (observations: number, most: number): boolean => observations >= Math.min(30, most / 4);
