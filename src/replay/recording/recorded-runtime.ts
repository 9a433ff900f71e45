import type { FrozenRuntime } from '../../explain/frozen-runtime';
import type { Collector } from '../../machine/collector';
import type { Machine } from '../../machine/machine';
import type { MachineOptions } from '../../machine/options';

/** What the recorder, searches and snapshots may read of a runtime. Only a `Player` runs one. */
export interface RecordedRuntime extends FrozenRuntime {
  readonly options: Readonly<Pick<MachineOptions, 'executable'>>;
  readonly machine: FrozenRuntime['machine'] &
    Readonly<Pick<Machine, 'pc' | 'sitePc' | 'extraArgs' | 'ticks'>>;
  /** The rest is known through its `CollectorView`. */
  readonly collector: Pick<Collector, 'contains' | 'statistics'>;
}
