export { baggedOls } from './bagging';
export { politisWhite } from './length';
export { bootstrapMean, newResampler, resampleMeans, resampleRows } from './means';
