export const SNOOPING_JOBS = {};
