// Every combination needs a case here, or the shared properties fail. A case is:
//
//   id         what to put in `combine`
//   refit      (origin) => the combined forecast, from the rows alone
//   tolerance  default 1e-10; say why if it is wider
//
// An origin has the training window's outcomes `y` and members' forecasts `rows`; the members' forecasts `next` to
// combine; the weights' `window`; the `holdout`; and `fits`, each member's in-sample `ssr` and row count `n`.

import { basicCases } from './basic.js';
import { subsetCases } from './subsets.js';
import { weightCases } from './weights.js';

export const COMBINATION_CASES = [...basicCases, ...weightCases, ...subsetCases];
