export const weightCases = [];
