export { changeSpeed, GRAINS } from './choices';
export { DoItNow } from './DoItNow';
export { FineControls } from './FineControls';
export { Narration, Position } from './Narration';
export { PlayControls } from './PlayControls';
