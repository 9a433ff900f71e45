/**
 * Tells those who watch blocks which are about to die. As in OCaml, all the values that die together
 * have their `Gc.finalise` functions queued together, and are kept, with all that they point to, to
 * be passed to those. What is dead even so is news for `Gc.finalise_last` and Memprof.
 */
import { GcEvent } from '../../machine/events';
import type { Block } from '../../memory/value';
import type { CollectorHost } from '../common/host';

type Host = Pick<CollectorHost, 'finalisers' | 'hazards' | 'memprof' | 'outside' | 'report'>;

export interface Deaths {
  /** Takes any value. */
  isDead(block: Block): boolean;
  /** Gives the block its count for the roots. False if it had that already. */
  hold(block: Block): boolean;
  /** Works out again what is dead, now that some are held. */
  spare(): void;
}

export function hasWatchers({ finalisers, memprof, outside }: Host): boolean {
  const finaliserCount = finalisers.first.entries.length + finalisers.last.entries.length;
  return finaliserCount > 0 || memprof.started || outside.staticBlocks.length > 0;
}

export function tellWatchers(host: Host, { isDead, hold, spare }: Deaths): void {
  const { finalisers, hazards, memprof } = host;
  finalisers.ageAll();
  let hasRevived = false;
  for (const { id, value } of finalisers.queueIfDead(finalisers.first, isDead)) {
    if (!hold(value)) continue;
    hasRevived = true;
    host.report(GcEvent.FinaliserRevive, id, value);
  }
  if (hasRevived) spare();
  finalisers.queueIfDead(finalisers.last, isDead);
  memprof.settleOldBlocks(isDead);
  hazards.checkStaticFields(isDead, 'is being freed');
}
