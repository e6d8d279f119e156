export const regimeCases = [];
