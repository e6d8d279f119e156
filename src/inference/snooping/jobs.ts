import { CONFIDENCE_SET, openConfidenceSet } from './confidence-set.js';
import { openSuperiority, SUPERIORITY } from './superiority.js';

export const SNOOPING_JOBS = { [SUPERIORITY]: openSuperiority, [CONFIDENCE_SET]: openConfidenceSet };
