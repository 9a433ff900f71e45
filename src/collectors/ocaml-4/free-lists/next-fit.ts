import { NULL, type Block } from '../../../memory/value';
import { badLink } from '../../common/free-links';
import { Fit, Ocaml4Event } from '../events';
import { AddressOrderedList, HEAD } from './address-ordered';

/**
 * Next-fit takes the first block that is large enough, searching on from where the last search
 * ended and wrapping round at the end of the list. Searches are short, but large free blocks are
 * nibbled away wherever the cursor happens to be, so the heap fragments.
 */
export class NextFit extends AddressOrderedList {
  /** The next search starts at the block after this one. */
  cursor: Block = HEAD;

  allocate(sizeWords: number): Block {
    const { memory, gc } = this;
    let before = this.cursor;
    let hasWrapped = false;
    do {
      const block = this.next(before);
      if (block === NULL) {
        // A second time, the list has passed the cursor by.
        if (hasWrapped) badLink(this.cursor);
        hasWrapped = true;
        before = HEAD;
      } else if (memory.sizeOf(block) >= sizeWords) {
        this.cursor = before;
        return this.takeAfter(before, sizeWords, Fit.Next);
      } else {
        if (gc.probe !== null) gc.report(Ocaml4Event.FitSkip, block, sizeWords);
        before = block;
      }
    } while (before !== this.cursor);
    return NULL;
  }

  override reset(): void {
    super.reset();
    this.cursor = HEAD;
  }

  protected onUnlink(block: Block, before: Block): void {
    if (this.cursor === block) this.cursor = before;
  }

  protected onGrowth(): void {
    // The cursor stays where it is, whatever is freed behind it.
  }
}
