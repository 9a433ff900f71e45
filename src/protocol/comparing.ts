/** What the workers of a comparison pass to each other, by way of the page. */
import type { SiteId } from './basics';

/** Names a value in every run of a program, where a `BlockId` holds for one run only. */
export type Birthmark =
  /** There before the first line: its turn in a breadth-first walk from the roots. */
  | { kind: 'initial'; turn: number }
  /** `offset` counts blocks from the position's first step. The site is a check. */
  | { kind: 'made'; position: number; offset: number; site: SiteId }
  /**
   * For a run on another release, whose library allocates otherwise: it is the `occurrence`th block
   * of its tag and size that the program's own code makes on its line.
   */
  | { kind: 'counted'; line: number; tag: number; size: number; occurrence: number }
  /** Made by a finaliser, or left over from the library's start: no other run need have it. */
  | { kind: 'unique' };

/** A stretch of positions that is all one thing on one line. It lasts until the next starts. */
export interface Leg {
  /** The line, and whether it allocates, prints or calls the collector. */
  deed: string;
  position: number;
}

/** The lines that a run goes through, by which it is lined up with a run on another release. */
export interface Itinerary {
  legs: Leg[];
  /** The last position that it covers. */
  end: number;
  /** That is where the program ends. */
  isWhole: boolean;
}

/** What one worker has compiled, for another to run. Only a worker can read it. */
export type Compilation = object;
