export const baggingCases = [];
