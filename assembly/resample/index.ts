export { simulateAutoregressions } from './autoregression';
export { drawNormals, drawRows, gather, wildAutoregression, wildSample } from './draw';
