import { NULL, type Block } from '../../../memory/value';
import { Fit, Ocaml4Event } from '../events';
import { AddressOrderedList, HEAD } from './address-ordered';

/** No block in the list up to and including `after` has `sizeWords` fields or more. */
export interface Shortcut {
  sizeWords: number;
  after: Block;
}

/** A search shorter than this is not worth remembering. */
const LONG_SEARCH_BLOCKS = 16;

/**
 * First-fit takes the lowest block that is large enough. That packs live data at the bottom of the
 * heap and spares the large blocks at the top, but small leftovers pile up at the head of the list.
 *
 * So as not to walk past them every time, a long search leaves a shortcut. Allocation only makes
 * free blocks smaller, so a shortcut holds until the sweeper frees something before it. The real
 * runtime caches its searches in another form, and picks the same blocks.
 */
export class FirstFit extends AddressOrderedList {
  /** Ascending both in size and in address. */
  shortcuts: Shortcut[] = [];

  allocate(sizeWords: number): Block {
    const { memory, gc, shortcuts } = this;
    let usable = 0;
    while (usable < shortcuts.length && shortcuts[usable].sizeWords <= sizeWords) usable++;
    let before = usable === 0 ? HEAD : shortcuts[usable - 1].after;
    let block = this.next(before);
    let passed = 0;
    while (block !== NULL && memory.sizeOf(block) < sizeWords) {
      if (gc.probe !== null) gc.report(Ocaml4Event.FitSkip, block, sizeWords);
      before = block;
      block = this.next(block);
      passed++;
    }
    if (passed >= LONG_SEARCH_BLOCKS) this.remember(usable, { sizeWords, after: before });
    return block === NULL ? NULL : this.takeAfter(before, sizeWords, Fit.First);
  }

  override reset(): void {
    super.reset();
    this.shortcuts = [];
  }

  protected onUnlink(block: Block, before: Block): void {
    for (const shortcut of this.shortcuts) {
      if (shortcut.after > block) break;
      if (shortcut.after === block) shortcut.after = before;
    }
  }

  protected onGrowth(from: Block): void {
    const { shortcuts } = this;
    while (shortcuts.length > 0 && shortcuts[shortcuts.length - 1].after >= from) shortcuts.pop();
  }

  /** Inserts a shortcut, in place of those that it makes useless. */
  private remember(index: number, shortcut: Shortcut): void {
    const { shortcuts } = this;
    const first = shortcuts[index - 1]?.sizeWords === shortcut.sizeWords ? index - 1 : index;
    let end = index;
    while (end < shortcuts.length && shortcuts[end].after <= shortcut.after) end++;
    shortcuts.splice(first, end - first, shortcut);
  }
}
