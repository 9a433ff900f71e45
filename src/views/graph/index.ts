export { default as GraphView } from './GraphView';
