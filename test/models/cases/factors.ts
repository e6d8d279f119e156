export const factorCases = [];
