export { setScaled } from './vectors';
