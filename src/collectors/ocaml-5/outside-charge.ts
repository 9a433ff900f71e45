/**
 * A custom block's memory outside the heap speeds the collector up, so that it is not kept long.
 *
 * While the block is young, that memory counts towards a minor collection. Once it is old, it counts
 * towards a whole cycle, against an allowance that grows with the heap. A block with more than
 * `custom_minor_max_size` outside is born old.
 */
import { unsigned } from '../../machine/control';
import { customKindOf, needsFinalising } from '../../memory/custom';
import { WORD_BYTES, type Block, type Slot } from '../../memory/value';
import { isForwarded } from '../common/forwarding';
import type { DomainState } from './domain-state';
import { MinorReason, SliceReason } from './events';
import { heapWordsOf } from './heap/usage';
import type { Ocaml5Parts } from './parts';
import { addEntry } from './young-tables';

/** The share of a cycle at which a slice is taken without waiting for the minor heap. */
const URGENT_SHARE = 0.2;

export function chargeOutside(
  gc: Ocaml5Parts,
  outsideBytes: number,
  make: (skipsNursery?: boolean) => Slot,
): void {
  const { control, domains, memory, minor, safePoints, scheduler } = gc;
  const block = memory.load(make(outsideBytes > unsigned(control.customMinorMaxBytes)));
  const chargedBytes = gc.exitLull.holdsCollector ? 0 : outsideBytes;
  const domain = domains.running;
  if (!minor.contains(block)) {
    chargeCycle(gc, domain, chargedBytes);
    safePoints.collectIfRequested();
  } else if (outsideBytes > 0 || needsFinalising(customKindOf(memory, block))) {
    watchYoungCustom(gc, block, chargedBytes);
    if (chargedBytes === 0) return;
    const percentBytes = Math.floor((minor.sizeWords * WORD_BYTES) / 100);
    domain.youngOutsideShare += chargedBytes / (percentBytes * unsigned(control.customMinorRatio));
    if (domain.youngOutsideShare > 1) scheduler.requestMinor(MinorReason.OutsideMemory);
  }
}

export function watchYoungCustom(gc: Ocaml5Parts, block: Block, outsideBytes: number): void {
  const { customBlocks, customBytes } = gc.domains.running;
  customBytes[customBlocks.count] = outsideBytes;
  addEntry(gc, customBlocks, block);
}

/** When a minor collection has promoted all that it will. */
export function settleYoungCustoms(gc: Ocaml5Parts, domain: DomainState): void {
  const { count, entries } = domain.customBlocks;
  for (let i = 0; i < count; i++) {
    if (isForwarded(gc.memory, entries[i])) chargeCycle(gc, domain, domain.customBytes[i]);
    else gc.library.finaliseCustom(entries[i]);
  }
}

function chargeCycle(gc: Ocaml5Parts, domain: DomainState, outsideBytes: number): void {
  // Dead blocks wait a cycle and a half on average, hence 150 and not 100.
  const percentBytes = Math.floor((heapWordsOf(domain.heap.usage) * WORD_BYTES) / 150);
  const allowedBytes = Math.max(percentBytes * unsigned(gc.control.customMajorRatio), 1);
  domain.outsideShare += Math.min(outsideBytes, allowedBytes) / allowedBytes;
  if (domain.outsideShare > URGENT_SHARE) {
    gc.scheduler.requestSharedSlice(SliceReason.OutsideMemory);
  }
}
