import { BAGGING_LIMITS, LOCAL_TO_ZERO, openBaggingLimits, openLocalToZero } from './plans/bagging.js';
import { HSIAO_WAN, openHsiaoWan } from './plans/hsiao-wan.js';
import { openSizePower, SIZE_POWER } from './plans/size-power.js';

export const SIMULATION_JOBS = {
  [HSIAO_WAN]: openHsiaoWan,
  [LOCAL_TO_ZERO]: openLocalToZero,
  [BAGGING_LIMITS]: openBaggingLimits,
  [SIZE_POWER]: openSizePower,
};
