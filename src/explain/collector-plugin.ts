import type { CollectorHost } from '../collectors/common/host';
import type { Collector } from '../machine/collector';
import type { CollectorAbout } from '../protocol';
import type { Recording, ViewParts } from './collector-view';
import type { CollectorWords } from './collector-words';

/** A collector once it is loaded: the default export of its folder's `index.ts`. */
export interface CollectorPlugin<Made extends Collector = Collector> {
  readonly about: CollectorAbout;
  /** A `CollectorMaker`. */
  readonly make: (host: CollectorHost) => Made;
  /** Called once for each runtime that is recorded, with what `make` made for it. */
  view(collector: Made, recording: Recording): ViewParts;
  readonly words: CollectorWords;
  /**
   * Sentences to follow the message of a crash, for a run that was not recorded. `describe` takes
   * the end of an instruction and the return addresses above it, and gives "line 3 (x := y)".
   */
  explainCrash?(collector: Made, describe: (pcs: readonly number[]) => string | null): string[];
}
