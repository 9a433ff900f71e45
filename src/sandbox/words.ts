/** The sandbox's caption: what to do next, and what the last action did. */
import { agree, listed } from '../practice/kinds/shared/words';
import type { Sentence } from '../protocol';
import { code, say } from '../protocol/sentence';
import { isFull, whyOutOfReach, type Plan } from './actions';
import { blockNamed, type Block, type Scene } from './scene';

const list = (things: { name: string }[]): Sentence => listed(things.map(({ name }) => code(name)));
const are = (blocks: Block[]): Sentence => say`${list(blocks)} ${agree(blocks, 'is', 'are')}`;
const were = (blocks: Block[]): Sentence => say`${list(blocks)} ${agree(blocks, 'was', 'were')}`;
const them = (blocks: Block[]): string => agree(blocks, 'it', 'them');

const joined = (...sentences: (Sentence | false)[]): Sentence =>
  sentences.filter((each) => each !== false).reduce((all, next) => say`${all} ${next}`);

/** What is worth doing with this heap. */
export function adviceOn(scene: Scene): Sentence {
  const { roots, blocks } = scene;
  const garbage = blocks.filter(({ isGarbage }) => isGarbage);
  const leaked = garbage.filter(({ state }) => state === 'leaked');
  const full = isFull(scene) && say`The stage is full, with ${blocks.length} blocks.`;
  if (leaked.length > 0) {
    return joined(
      full,
      say`${are(leaked)} [[garbage]], but a cycle keeps ${agree(leaked, 'its count', 'their counts')}
        above 0. Try Collect, under this collector and under another.`,
    );
  }
  if (garbage.length > 0) {
    return joined(
      full,
      say`${are(garbage)} [[garbage]], and still in the heap. Press Collect to free ${them(garbage)}.`,
    );
  }
  if (full) return say`${full} Cut a pointer, so that some can be freed.`;
  if (roots.length === 0) return say`Press Add root. A [[root]] is what keeps blocks alive.`;
  if (blocks.length === 0) {
    return say`Press Add block. A [[block]] is a piece of memory, and it is kept for as long as
      pointers lead to it from a [[root]], such as ${code(roots[0].name)}.`;
  }
  return say`Press a [[root]] or a [[field]] to give it a new block, point it at one, or cut its
    pointer. Or drag from it to a block. Cut a block off, then press Collect.`;
}

/** Why a block is alive, or is not. */
export function aboutBlock(block: Block): Sentence {
  if (!block.path) return whyOutOfReach(block);
  const [root, ...fields] = block.path;
  const way = fields.length > 0 ? say`, through ${list(fields)}` : '';
  return say`${code(block.name)} is alive: the root ${code(root.name)} leads to it${way}. To change
    what it points to, press ${listed(
      block.fields.map(({ label }) => code(label)),
      'or',
    )}.`;
}

function leadsTo(scene: Scene, from: string, to: string): boolean {
  const met = new Set<string | null>([from]);
  for (const name of met) blockNamed(scene, name)?.fields.forEach((field) => met.add(field.to));
  return met.has(to);
}

function collected({ action }: Plan, before: Scene, after: Scene, freed: Block[]): Sentence {
  const isMinor = action.kind === 'collect' && action.extent === 'minor';
  const promoted = after.blocks.filter(
    ({ name, age }) => age === 'old' && blockNamed(before, name)?.age === 'young',
  );
  const kept = after.blocks.filter(({ isGarbage }) => isGarbage);
  const what = freed.length > 0 ? list(freed) : 'none of your blocks';
  const isAllAlive = freed.length === 0 && kept.length === 0 && after.blocks.length > 0;
  return joined(
    say`The collector freed ${what}${isAllAlive ? ': a root leads to every one' : ''}.`,
    promoted.length > 0 && say`${are(promoted)} now old.`,
    kept.length > 0 &&
      (isMinor
        ? say`It left ${list(kept)}: a minor collection keeps old blocks, and all that they lead to.`
        : say`It could not free ${list(kept)}.`),
  );
}

function deed({ action, holder = '', block = '' }: Plan, after: Scene): Sentence {
  if (action.kind === 'root')
    return say`${code(holder)} is a new root, which points to nothing yet.`;
  if (action.kind === 'cut') return say`${code(holder)} now points to nothing.`;
  if (action.kind === 'block') return say`${code(holder)} points to a new block, ${code(block)}.`;
  const owner = after.blocks.find(({ fields }) => fields.some(({ name }) => name === holder));
  const cycle = owner && leadsTo(after, block, owner.name) ? ', which closes a cycle' : '';
  return say`${code(holder)} now points to ${code(block)}${cycle}.`;
}

/** From the heaps before and after the line. */
export function outcomeOf(plan: Plan, before: Scene, after: Scene): Sentence {
  const freed = before.blocks.filter(({ name }) => !blockNamed(after, name));
  if (plan.action.kind === 'collect') return collected(plan, before, after, freed);
  const lost = after.blocks.filter(
    ({ name, isGarbage }) => isGarbage && !blockNamed(before, name)?.isGarbage,
  );
  const counted = freed.filter(({ count, isGarbage }) => count !== null && !isGarbage);
  const swept = freed.filter((block) => !counted.includes(block));
  return joined(
    deed(plan, after),
    lost.length > 0 && say`No root leads to ${list(lost)} any more.`,
    counted.length > 0 &&
      say`${were(counted)} freed at once, as ${agree(counted, 'its count', 'their counts')} fell to 0.`,
    swept.length > 0 && say`The collector ran by itself, and freed ${list(swept)}.`,
  );
}
