/** Draws a `Board`: on the stage, where the student acts on it, or on paper. */
export { BoardView, type BoardViewProps, type BoardTone } from './BoardView';
export { BoardPicture } from './BoardPicture';
export { faultsOfFit, layoutBoard, STAGES } from './layout';
