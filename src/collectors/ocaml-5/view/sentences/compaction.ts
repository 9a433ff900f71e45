import type { Narrators } from '../../../../explain/collector-words';
import type { Scene } from '../../../../explain/scene';
import type { Sentence } from '../../../../protocol';
import { chip } from '../../../../explain/narration/phrases';
import { code, count, say, words } from '../../../../protocol/sentence';
import type { Address } from '../../../../memory/value';
import { HeapEvent } from '../../heap/events';
import { gcOf, poolAt } from '../reading';
import { poolName } from './phrases';

function evacuate(scene: Scene, start: Address, live: number): Sentence {
  const pool = poolName(poolAt(gcOf(scene), start));
  if (live === 0) return say`This ${pool} has no live block, so it can be given up as it is.`;
  return say`The ${live === 1 ? 'one live block' : count(live, 'live block')} of this ${pool} will fit in the free slots of others of its [[size class]], so it is to be emptied.`;
}

function compactEnd(
  _scene: Scene,
  wordsBefore: number,
  wordsAfter: number,
  pools: number,
): Sentence {
  if (pools === 0)
    return say`[[Compaction|compaction]] is over: no pool could be spared, so the heap is still ${words(wordsAfter)}.`;
  const size =
    wordsAfter < wordsBefore
      ? say`the heap has shrunk from ${wordsBefore} to ${words(wordsAfter)}`
      : say`the heap, which does not count spare ones, is still ${words(wordsAfter)}`;
  return say`[[Compaction|compaction]] is over: ${count(pools, 'empty pool goes', 'empty pools go')} back to the system, and ${size}.`;
}

export const compactionNarrators = {
  [HeapEvent.CompactStart]: () =>
    say`${code('Gc.compact')} asked for a [[compaction]], so while the program waits, each [[size class]] will be packed into fewer pools if it can be.`,
  [HeapEvent.CompactEvacuate]: evacuate,
  [HeapEvent.CompactMove]: (scene, _husk, copy) =>
    say`${chip(scene, copy)} is copied to a free [[slot]] in a pool that stays, and leaves a [[forwarding pointer]] behind.`,
  [HeapEvent.CompactUpdate]: (_scene, changed) =>
    changed === 0
      ? say`No pointer in the roots or the heap has had to change.`
      : say`Every pointer to a block that moved is given its new address: ${changed} in all, in the roots and in the heap.`,
  [HeapEvent.CompactEnd]: compactEnd,
} satisfies Narrators;
