/** Where everything on a board goes. It needs no page, so the checks of the exercises use it too. */
export type { Arrow } from './arrows';
export { arrowsOnDemand, layoutBoard, namesOn, type BoardLayout, type StageSize } from './board';
export { faultsOfFit, STAGES } from './fit';
export type { Piece } from './pieces';
