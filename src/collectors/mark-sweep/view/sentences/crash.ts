import { hex, words } from '../../../../protocol/sentence';
import { WORD_BYTES, type Block, type Slot } from '../../../../memory/value';
import type { MarkSweep } from '../../collector';
import type { Store } from '../../incremental/loss';
import { lossOf } from '../reading';

/** How a block was lost, for the command line. With no recording, blocks have only addresses. */
export function explainCrash(
  gc: MarkSweep,
  describe: (pcs: readonly number[]) => string | null,
): string[] {
  const loss = lossOf(gc);
  if (loss === null) return [];
  const { block, cut, hiding, holder, slot } = loss;
  const who = ({ pcs }: Store): string =>
    (describe(pcs) ?? 'the program').replace(/^./, (first) => first.toUpperCase());
  const field = (word: Slot, of: Block): string => `field ${(word - of) / WORD_BYTES}`;
  const lines = [
    `The lost block has ${words(gc.host.memory.sizeOf(block) + 1)}, at ${hex(block)}.`,
  ];
  if (hiding === null) lines.push(`The black block at ${hex(holder)} points to it.`);
  else if (hiding.isInitial) {
    lines.push(
      `${who(hiding)} made the block at ${hex(holder)} with a pointer to it in ${field(slot, holder)}. A block made during marking is black, so the marker never looked there.`,
    );
  } else {
    lines.push(
      `${who(hiding)} stored a pointer to it in ${field(slot, holder)} of the block at ${hex(holder)}, which was already black, so the marker never looked there again.`,
    );
  }
  if (cut !== null) {
    lines.push(
      `${who(cut)} overwrote ${field(cut.slot, cut.holder)} of the block at ${hex(cut.holder)} before the marker had scanned it, which cut the path to the lost block from a grey one.`,
    );
  }
  return [...lines, 'The setting marking=insertion or marking=deletion would have kept it.'];
}
