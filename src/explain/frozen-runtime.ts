import type { Collector } from '../machine/collector';
import type { Runtime } from '../runtime/runtime';

/** The parts of a runtime that are read to explain it. None of them is run or changed from here. */
export interface FrozenRuntime extends Readonly<
  Pick<
    Runtime,
    | 'release'
    | 'control'
    | 'scale'
    | 'nakedPointers'
    | 'outcome'
    | 'program'
    | 'memory'
    | 'stack'
    | 'fibers'
    | 'threads'
    | 'roots'
    | 'staticArea'
    | 'outside'
    | 'bigarrays'
    | 'channels'
    | 'isInValueArea'
    | 'isInHeapOrYoung'
  >
> {
  readonly alloc: Pick<Runtime['alloc'], 'isSmall'>;
  readonly machine: Readonly<Pick<Runtime['machine'], 'activations' | 'isRunning' | 'pauses'>>;
  readonly exit: Readonly<Pick<Runtime['exit'], 'cause'>>;
  readonly hazards: Pick<Runtime['hazards'], 'list'>;
  readonly finalisers: Pick<Runtime['finalisers'], 'first' | 'last' | 'running' | 'queued'>;
  readonly memprof: Readonly<
    Pick<Runtime['memprof'], 'started' | 'suspended' | 'fresh' | 'tracked' | 'profiles'>
  >;
  /** A collector's own sentences know what else it is. */
  readonly collector: Pick<Collector, 'contains'>;
}
