export const linearCases = [];
