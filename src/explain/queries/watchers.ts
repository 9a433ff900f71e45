import type { Finaliser } from '../../collectors/common/finalisers';
import type { Block } from '../../memory/value';
import type { Scene } from '../scene';

export interface Watcher {
  finaliser: Finaliser;
  isQueued: boolean;
}

/** The finalisers on a block that have yet to run, queued ones first. */
export function watchersOf({ heap, rt }: Scene, block: Block): Watcher[] {
  const { first, last } = rt.finalisers;
  const among = (entries: Finaliser[], isQueued: boolean): Watcher[] =>
    entries
      .filter(({ value }) => heap.blockOf(value) === block)
      .map((finaliser) => ({ finaliser, isQueued }));
  return [
    ...among(rt.finalisers.queued(), true),
    ...among([...first.entries, ...last.entries], false),
  ];
}
