export const regimeSettings = {};
