/** What the workers of a comparison pass to each other, by way of the page. */
import type { SiteId } from './basics';

/** Names a value in every run of a program, where a `BlockId` holds for one run only. */
export type Birthmark =
  /** There before the first line: its turn in a breadth-first walk from the roots. */
  | { kind: 'initial'; turn: number }
  /** `offset` counts blocks from the position's first step. The site is a check. */
  | { kind: 'made'; position: number; offset: number; site: SiteId }
  /** Made by a finaliser, or left over from the library's start: no other run need have it. */
  | { kind: 'unique' };

/** What one worker has compiled, for another to run. Only a worker can read it. */
export type Compilation = object;
