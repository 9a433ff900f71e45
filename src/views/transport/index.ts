export { changeSpeed, GRAINS } from './choices';
export { Narration } from './Narration';
export { PlayControls } from './PlayControls';
export { Transport } from './Transport';
