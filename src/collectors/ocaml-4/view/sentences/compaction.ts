/** Why the heap is compacted, and why the collections before that are run. */
import type { CompactionCause } from '../../compact';
import { currentOverhead } from '../../compaction-policy';
import { ocaml4Of } from '../../of';
import type { Sentence } from '../../../../protocol';
import type { Scene } from '../../../../explain/scene';
import { code, formatNumber, say } from '../../../../protocol/sentence';

/** The runtime's own log shows no more than this. */
const LARGEST_SHOWN = 999_999;

/** Cut to a whole number, as the runtime's log has the overheads that it measures. */
const overheadText = (overhead: number): string =>
  overhead >= LARGEST_SHOWN
    ? `at least ${formatNumber(LARGEST_SHOWN)}%`
    : `${formatNumber(Math.floor(overhead))}%`;

const limit = ({ rt }: Scene): Sentence => say`${code('max_overhead')} ${rt.control.maxOverhead}`;

/** What a collection is for, if it only prepares for a compaction. */
export function preparation(scene: Scene): Sentence | null {
  const { cause } = ocaml4Of(scene.rt).compactor;
  if (cause?.kind === 'policy')
    return say`A new ${code('allocation_policy')} needs a [[compaction]] to rebuild the free list`;
  if (cause?.kind !== 'wasteful') return null;
  return say`The last cycle puts the heap’s overhead at about ${overheadText(Math.round(cause.estimate))} of its live data, which
    reaches ${limit(scene)} and may call for a [[compaction]]`;
}

/** At the end of the cycle that was run to check an estimate. */
export function calledOff(scene: Scene): Sentence | null {
  const { rt } = scene;
  if (ocaml4Of(rt).compactor.cause?.kind !== 'wasteful') return null;
  const overhead = currentOverhead(ocaml4Of(rt));
  if (overhead >= rt.control.maxOverhead) return null;
  return say`The extra [[major cycle]] ends and finds the true overhead to be ${overheadText(overhead)}, under
    ${limit(scene)}, so the [[compaction]] is called off.`;
}

function reason(scene: Scene, cause: CompactionCause): Sentence {
  switch (cause.kind) {
    case 'requested':
      return say`${code('Gc.compact')} asked for it`;
    case 'policy':
      return say`the new ${code('allocation_policy')} needs its free list built afresh`;
    case 'mostly free':
    case 'wasteful':
      return say`the ${cause.kind === 'wasteful' ? '' : 'estimated '}overhead, free space as a share of live data, is
        ${overheadText(cause.overhead!)}, which reaches ${limit(scene)}`;
  }
}

export function compactStart(scene: Scene, isSecondPass: number): Sentence {
  if (isSecondPass)
    return say`A second [[compaction]] starts, to move every block into the new chunk.`;
  return say`[[Compaction|compaction]] starts because ${reason(scene, ocaml4Of(scene.rt).compactor.cause!)}: the program
    waits while the live blocks slide together.`;
}
