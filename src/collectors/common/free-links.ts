/**
 * A free list's links lie in the heap, where a wild write can reach them. One that leads back makes
 * a walk endless, or has the same block handed out twice. So whatever follows a link tests the
 * list's own order on what it has loaded anyway, and ends the run if that does not hold.
 */
import { Crash } from '../../machine/fail';
import { hexAddress } from '../../machine/hazards';
import type { Memory } from '../../memory/memory';
import { NULL, type Block } from '../../memory/value';

/** A link leads to `block`, which cannot come next. */
export function badLink(block: Block): never {
  throw new Crash(
    `A free list loops or is broken: a link leads to ${hexAddress(block)}, which cannot be the next ` +
      'free block. The program has written to freed memory, or outside a block.',
  );
}

/**
 * For those who only look: the blocks from `first`, by the link at `offsetBytes` in each, up to
 * `end`. A list that loops ends too, soon after a block has come twice. This is Brent's method.
 */
export function* linkedFrom(
  memory: Memory,
  first: Block,
  offsetBytes = 0,
  end: Block = NULL,
): Generator<Block> {
  let landmark = NULL;
  for (let block = first, count = 1; block && block !== end; count++) {
    yield block;
    if (block === landmark) return;
    if ((count & (count - 1)) === 0) landmark = block;
    block = memory.load(block + offsetBytes);
  }
}
