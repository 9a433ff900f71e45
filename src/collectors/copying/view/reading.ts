/** What the view and the sentences both ask of the collector. */
import type { Scene } from '../../../explain/scene';
import { NULL, blockAt, headerSlot, type Block } from '../../../memory/value';
import type { Copying } from '../collector';
import { Stage } from '../events';

export const copyingOf = ({ rt }: Scene): Copying => rt.collector as Copying;

export const hasGhosts = ({ stage }: Copying): boolean =>
  stage === Stage.Copying || stage === Stage.Copied;

export function copyOf(gc: Copying, block: Block): Block {
  const isGhost = hasGhosts(gc) && gc.halves.from.holds(block) && gc.cheney.isForwarded(block);
  return isGhost ? gc.host.memory.load(block) : NULL;
}

export const isCondemned = (gc: Copying, block: Block): boolean =>
  gc.stage === Stage.Copied && gc.halves.from.holds(block) && !gc.cheney.isForwarded(block);

/** Of a copy: whether the scan pointer has yet to pass it. */
export function isQueued({ cheney, halves }: Copying, copy: Block): boolean {
  const chunk = halves.to.chunks.findIndex(({ start, end }) => copy > start && copy < end);
  return chunk === cheney.scanChunk ? copy > cheney.scan : chunk > cheney.scanChunk;
}

/** The copies between the two pointers, from the front. */
export function* queueOf({ cheney, halves, host, stage }: Copying): Generator<Block> {
  if (stage !== Stage.Copying) return;
  for (const [index, { start, fill }] of halves.to.chunks.slice(cheney.scanChunk).entries()) {
    let header = index === 0 ? cheney.scan : start;
    for (; header < fill; header = headerSlot(host.memory.nextInMemory(blockAt(header))))
      yield blockAt(header);
  }
}
