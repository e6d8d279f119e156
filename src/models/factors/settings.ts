export const factorSettings = {};
