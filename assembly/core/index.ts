export { newColumns, newIntegers, newMatrix, newVector } from './arrays';
export { mark, release } from './memory';
export { nestReplication, setReplication } from './random';
export { newSchedule } from './schedule';
