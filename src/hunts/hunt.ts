import type { RunSettings, Sentence } from '../protocol';

/** A program that leaks. Its folder's name is in links and in storage, so it never changes. */
export interface Hunt {
  source: string;
  /** What real OCaml prints for `source`. */
  output: string;
  /** The most words that may be reachable at any one time. */
  goalWords: number;
  /** Each is more direct than the one before, and the last tells the fix. */
  hints: Sentence[];
  explanation: Sentence;
}

/** Only a run under these is measured. */
export const HUNT_SETTINGS: Readonly<RunSettings> = {
  scale: 'classroom',
  nakedPointers: true,
  stdin: '',
  runParameters: '',
};
