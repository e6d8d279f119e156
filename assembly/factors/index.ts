export { covariateOls } from './covariate';
export { diffusionIndex } from './diffusion';
export { principalComponents } from './pca';
export { threePassFilter } from './three-pass';
