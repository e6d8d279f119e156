// The bias of a forecast, and the size of its errors.

export interface ErrorSizes {
  readonly mae: number;
  /** The outcome less the forecast, so it is positive where the forecast is too low. */
  readonly meanError: number;
  /** The mean absolute error as a share of the outcome, over the outcomes that are not 0. */
  readonly mape: number;
  /** The mean absolute error over the outcome's mean absolute change (Hyndman and Koehler 2006). */
  readonly mase: number;
}

/** The mean absolute change from one row to the next. */
export function meanChange(actual: Float64Array): number {
  let sum = 0;
  for (let row = 1; row < actual.length; row++) sum += Math.abs(actual[row] - actual[row - 1]);
  return sum / (actual.length - 1);
}

/** Sums of the errors, their sizes and their squares, and of their shares of the outcomes that are not 0. */
export function errorSums(actual: Float64Array, forecast: Float64Array) {
  let [errors, sizes, squares, shares, nonZero] = [0, 0, 0, 0, 0];
  for (let row = 0; row < actual.length; row++) {
    const error = actual[row] - forecast[row];
    errors += error;
    sizes += Math.abs(error);
    squares += error * error;
    if (actual[row] === 0) continue;
    shares += Math.abs(error / actual[row]);
    nonZero++;
  }
  return { errors, sizes, squares, shares, nonZero };
}

/** What is undefined is not finite. */
export function errorSizes(actual: Float64Array, forecast: Float64Array, scale = meanChange(actual)): ErrorSizes {
  const { errors, sizes, shares, nonZero } = errorSums(actual, forecast);
  return {
    mae: sizes / actual.length,
    meanError: errors / actual.length,
    mape: shares / nonZero,
    mase: sizes / actual.length / scale,
  };
}
