export { filterDrifts, weighDrifts } from './drifting';
export { hamiltonFilter } from './hamilton';
export { markovSwitching } from './markov-switching';
