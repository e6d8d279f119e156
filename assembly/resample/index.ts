export { simulateAutoregressions } from './autoregression';
export { drawNormals, drawRows, gather, wildSample } from './draw';
