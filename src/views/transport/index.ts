export { changeSpeed } from './choices';
export { DoItNow } from './DoItNow';
export { Narration, Position } from './Narration';
export { PlayControls } from './PlayControls';
