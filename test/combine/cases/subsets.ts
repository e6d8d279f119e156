export const subsetCases = [];
