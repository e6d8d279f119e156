export { covariateOls } from './covariate';
export { diffusionIndex } from './diffusion';
export { threePassFilter } from './three-pass';
