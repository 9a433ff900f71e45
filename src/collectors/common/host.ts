import type { Backtrace } from '../../machine/backtrace';
import type { Collector } from '../../machine/collector';
import type { Core } from '../../machine/core';
import type { ProgramExit } from '../../machine/exit';
import type { Machine } from '../../machine/machine';
import type { Library } from '../../machine/services';
import type { Stack } from '../../machine/stack';
import type { ExitLull } from './exit-lull';
import type { Finalisers } from './finalisers';
import type { Profiler } from './samples';

/** What a collector is lent. It reaches the program only through `roots`. */
export interface CollectorHost extends Pick<
  Core,
  | 'options'
  | 'release'
  | 'parameters'
  | 'control'
  | 'scale'
  | 'nakedPointers'
  | 'probe'
  | 'memory'
  | 'space'
  | 'nursery'
  | 'staticArea'
  | 'outside'
  | 'alloc'
  | 'barrier'
  | 'roots'
  | 'fibers'
  | 'threads'
  | 'safePoints'
  | 'hazards'
  | 'log'
  | 'eventLog'
  | 'report'
  | 'isInValueArea'
> {
  readonly stack: Pick<Stack, 'usedWords' | 'setLimit'>;
  readonly machine: Pick<Machine, 'charge' | 'reachedFirstLine' | 'sitePc'>;
  readonly backtrace: Pick<Backtrace, 'callStack'>;
  readonly exit: Pick<ProgramExit, 'cause'>;
  readonly library: Pick<Library, 'finaliseCustom'>;
  readonly finalisers: Finalisers;
  readonly memprof: Profiler;
  readonly exitLull: ExitLull;
}

/** Called once for each runtime, when all the rest of it is there. */
export type CollectorMaker = (host: CollectorHost) => Collector;
