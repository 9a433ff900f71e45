import type { BlockId, SourceSpan } from './basics';

/** Made by `explain`. */
export interface Root {
  /** The same from step to step, for as long as the root exists. */
  key: string;
  /** The variable's name, or words such as "a temporary". */
  name: string;
  kind: 'global' | 'local' | 'temporary' | 'finaliser' | 'runtime' | 'library';
  /** The value in a few characters: `18`, or the label of the block. */
  text: string;
  /** `NO_BLOCK` if it holds an integer. */
  target: BlockId;
  /** The address of the word that holds it, or 0 if it is kept in a table. */
  address: number;
  /** Still on the stack, though the program can no longer name it. */
  dead?: boolean;
  /** It is a field of the running function's closure. */
  captured?: boolean;
}

/** The globals, one call's frame, or a run of frames folded to one line. Made by `explain`. */
export interface RootGroup {
  key: string;
  kind: 'globals' | 'frame' | 'folded' | 'finalisers' | 'runtime';
  /** Such as "build" or "library, 3 frames". */
  title: string;
  /** Whose calls they are, if the run has several threads or domains. The title starts with it too. */
  thread?: { id: number; title: string; isRunning: boolean };
  /** Where the call has got to. */
  span: SourceSpan | null;
  roots: Root[];
  /** The number of roots that are left out of `roots`. */
  hidden: number;
}
