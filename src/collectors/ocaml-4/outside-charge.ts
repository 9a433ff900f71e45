import { customKindOf, needsFinalising } from '../../memory/custom';
import { WORD_BYTES, type Slot } from '../../memory/value';
import { MinorReason } from './events';
import type { Ocaml4Parts } from './parts';

type Parts = Pick<
  Ocaml4Parts,
  | 'control'
  | 'exitLull'
  | 'major'
  | 'memory'
  | 'minor'
  | 'pacer'
  | 'safePoints'
  | 'scheduler'
  | 'youngTables'
>;

/** A custom block's memory outside the heap speeds the collector up, so that it is not kept long. */
export function chargeOutside(gc: Parts, outsideBytes: number, make: () => Slot): void {
  const { control, major, memory, minor, pacer, safePoints, scheduler, youngTables } = gc;
  // Dead blocks wait a cycle and a half on average, hence 150 and not 100.
  const majorBudget = Math.floor((major.sizeWords * WORD_BYTES) / 150) * control.customMajorRatio;
  const minorBudget = Math.floor((minor.sizeWords * WORD_BYTES) / 100) * control.customMinorRatio;
  const block = memory.load(make());
  const isYoung = minor.contains(block);

  // Up to a limit, a young block's memory is charged to the major collector only if it survives.
  const chargedBytes = gc.exitLull.holdsCollector ? 0 : outsideBytes;
  const deferredBytes = isYoung ? Math.min(chargedBytes, control.customMinorMaxBytes) : 0;
  if (chargedBytes > deferredBytes) pacer.chargeOutside(chargedBytes - deferredBytes, majorBudget);
  if (!isYoung) {
    safePoints.collectIfRequested();
  } else if (needsFinalising(customKindOf(memory, block)) || outsideBytes > 0) {
    youngTables.customBlocks.add(block, deferredBytes, majorBudget);
    pacer.youngOutsideShare += deferredBytes / Math.max(minorBudget, 1);
    if (pacer.youngOutsideShare > 1) scheduler.collectMinorNow(MinorReason.OutsideMemory);
  }
}
