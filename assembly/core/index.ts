export { newColumns, newIntegers, newMatrix, newVector } from './arrays';
export { portableExp, portableLog, portableLog1p, portablePower } from './elementary';
export { exponentiate } from './exponential';
export { mark, release } from './memory';
export { listWindows, newPluginStream, nextNormal, nextUniform, restartPluginStream } from './plugins';
export { nestReplication, setReplication } from './random';
export { newSchedule, setWatched } from './schedule';
