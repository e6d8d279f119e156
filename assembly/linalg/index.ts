export { dot, setScaled, sumOf } from './vectors';
