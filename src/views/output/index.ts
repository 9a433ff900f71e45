export { Output } from './Output';
