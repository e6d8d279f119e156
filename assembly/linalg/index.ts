export { symmetricEigen } from './eigen';
export { setScaled } from './vectors';
