export { default as TableView } from './TableView';
