export { takeCells } from './cells';
export { scanRows } from './scan';
