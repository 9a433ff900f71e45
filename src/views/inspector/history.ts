/** Questions about steps other than the one on show. */
import {
  type BlockId,
  type BlockRef,
  type RunApi,
  type Sentence,
  type Snapshot,
  type Step,
} from '../../protocol';

const NO_WORDS = { startWord: 0, endWord: 1, bins: 1 };

/** A step's sentence and one block, with as little of the map as can be asked for. */
const glimpse = (api: RunApi, step: Step, id: BlockId): Promise<Snapshot> =>
  api.snapshot(step, { otherViewports: NO_WORDS, selection: id });

export interface Recollection {
  step: Step;
  narration: Sentence;
  block: BlockRef | null;
}

export async function recall(api: RunApi, step: Step, id: BlockId): Promise<Recollection> {
  const { narration, selection } = await glimpse(api, step, id);
  return { step, narration, block: selection?.block ?? null };
}

export interface ArrivalStory extends Recollection {
  way: 'promoted' | 'born old';
  /** The variable that led to it through other blocks, when it was promoted. */
  variable: string | null;
}

/** How a block that is old came to be so. Null if the search was cut short. */
export async function arrivalOf(
  api: RunApi,
  id: BlockId,
  bornAt: Step,
  promotionEvent: string,
): Promise<ArrivalStory | null> {
  const birth = await recall(api, bornAt, id);
  if (birth.block && birth.block.state !== 'young')
    return { way: 'born old', variable: null, ...birth };
  const { lastStep } = await api.progress();
  const step = await api.find({
    from: bornAt,
    until: lastStep,
    direction: 'forward',
    filters: [{ block: id, events: [promotionEvent] }],
  });
  if (step === null) return null;
  const [promotion, liveness] = await Promise.all([recall(api, step, id), api.whyAlive(step, id)]);
  const root = liveness && liveness.path.length > 1 ? liveness.root : null;
  const variable = root?.kind === 'global' || root?.kind === 'local' ? root.name : null;
  return { way: 'promoted', variable, ...promotion };
}
