/** Many stores into one block outside the nursery. The barrier hears only of those that concern it. */
import type { Core } from '../machine/core';
import { WORD_BYTES, isBlock, type Slot, type Value } from '../memory/value';

const watchesAll = ({ barrier, outside, probe }: Core): boolean =>
  probe !== null || outside.hasReadOnly || barrier.watchesEveryStore;

const concernsBarrier = ({ barrier, nursery }: Core, old: Value, value: Value): boolean =>
  isBlock(old & value) && (nursery.holds(value) || (isBlock(old) && barrier.watchesOverwrites));

/** The two ranges may overlap, if `backwards` is set whenever the target comes later. */
export function storeWords(
  rt: Core,
  to: Slot,
  from: Slot,
  count: number,
  backwards: boolean,
): void {
  const { halves } = rt.memory;
  const tellsAll = watchesAll(rt);
  for (let n = 0; n < count; n++) {
    const i = 2 * (backwards ? count - 1 - n : n);
    const target = (to >> 2) + i;
    const low = halves[(from >> 2) + i];
    const high = halves[(from >> 2) + i + 1];
    if (tellsAll || concernsBarrier(rt, halves[target], low)) {
      rt.barrier.write(target << 2, low, high);
    } else {
      halves[target] = low;
      halves[target + 1] = high;
    }
  }
}

/** Where the word is there already, there is no store at all. */
export function storeThroughout(rt: Core, start: Slot, count: number, word: Slot): void {
  const { halves } = rt.memory;
  const tellsAll = watchesAll(rt);
  const low = halves[word >> 2];
  const high = halves[(word >> 2) + 1];
  for (let target = start >> 2, end = target + 2 * count; target < end; target += 2) {
    const old = halves[target];
    if (!tellsAll && !concernsBarrier(rt, old, low)) {
      halves[target] = low;
      halves[target + 1] = high;
    } else if (old !== low || halves[target + 1] !== high) {
      rt.barrier.write(target << 2, low, high);
    }
  }
}

/** The first stores into the fields of a new block. */
export function initialiseWords(rt: Core, to: Slot, from: Slot, count: number): void {
  const { barrier, memory, nursery } = rt;
  let copied = 0;
  for (let offset = 0; offset < count * WORD_BYTES; offset += WORD_BYTES) {
    if (!nursery.holds(memory.load(from + offset))) continue;
    memory.copyWords(to + copied, from + copied, (offset - copied) >> 3);
    barrier.initialise(to + offset, from + offset);
    copied = offset + WORD_BYTES;
  }
  memory.copyWords(to + copied, from + copied, count - (copied >> 3));
}
