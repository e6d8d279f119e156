export const baggingSettings = {};
