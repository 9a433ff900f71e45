export { Editor } from './Editor';
export { LineLink } from './LineLink';
export { revealInEditor } from './reveal';
