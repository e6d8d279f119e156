export const linearSettings = {};
