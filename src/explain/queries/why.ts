import { NULL, Tag, type Block } from '../../memory/value';
import type { Liveness, PathLink, Sentence } from '../../protocol';
import type { Link } from '../heap/reach';
import { heldByClosure, heldByFrame } from '../lifetimes/sentences';
import { captureOf, isForEver, remedy, whatItHolds } from '../narration/captures';
import { chip, suspendedPhrase, tidied } from '../narration/phrases';
import { describeRoot } from '../roots/groups';
import { Rank, type NamedRoot } from '../roots/root';
import type { Scene } from '../scene';
import { capitalised, count, say } from '../../protocol/sentence';
import { fateOf } from './fate';
import { watchersOf } from './watchers';

const SHORTEST_FOLDED_RUN = 3;
/** Of a path that is long even when folded, this many links are shown at each end. */
const LINKS_AT_EACH_END = 8;

export function whyAlive(scene: Scene, block: Block): Liveness {
  const { heap, roots } = scene;
  if (!heap.isCollectable(block)) {
    const explanation = heap.isOutside(block)
      ? say`It is outside the heap, so the collector never frees it, whether or not anything points to it.`
      : say`It was there before the program started, and at classroom scale such blocks stay in the [[static area]] for good.`;
    return { verdict: 'permanent', explanation, root: null, path: [] };
  }
  const links = scene.reach.pathTo(block);
  if (links.length === 0)
    return { verdict: 'garbage', explanation: fateOf(scene, block), root: null, path: [] };
  const root = roots.at(links[0].slot);
  const remark = scene.words.whileAlive(scene, block);
  return {
    verdict: 'reachable',
    explanation: tidied(
      say`${capitalised(holding(scene, root, links))}${ephemeronRemark(scene, links)}${finaliserRemark(scene, block)}${remark ? say` ${capitalised(remark)}` : ''}`,
    ),
    root: root && describeRoot(scene, root),
    path: foldedPath(scene, links),
  };
}

const leadsAlong = (links: Link[]): string =>
  links.length === 1
    ? 'points to it'
    : `leads to it through ${count(links.length - 1, 'other block')}`;

/** The way goes through the stacks of the continuation at `position`. */
function heldBySuspension(
  scene: Scene,
  root: NamedRoot | null,
  links: Link[],
  position: number,
): Sentence {
  const onward = links.slice(position + 1);
  const keeper = root?.phrase ?? say`data in the [[static area]]`;
  return say`${suspendedPhrase(scene, onward[0].slot)!} ${leadsAlong(onward)}. A suspended stack is no [[root]]: it lasts only as long as its continuation, which ${keeper} keeps alive.`;
}

function holding(scene: Scene, root: NamedRoot | null, links: Link[]): Sentence {
  const last = links.findLastIndex(
    ({ block }, index) => index < links.length - 1 && scene.heap.isContinuation(block),
  );
  if (last >= 0) return heldBySuspension(scene, root, links, last);
  const leads = leadsAlong(links);
  if (root === null) return say`Data in the [[static area]] counts as a [[root]], and leads to it.`;
  if (root.key.startsWith('register') && links.length === 1) {
    return say`The running code has it in hand, and will put it on the [[stack]] before any collection.`;
  }
  if (root.kind === 'finaliser' && root.name.startsWith('queued') && links.length === 1) {
    return say`The program could no longer reach it, but it is kept so that it can be passed to its finaliser.`;
  }
  if (root.isCaptured)
    return heldByClosure(scene, root, links.length === 1 ? '' : `, which ${leads}`);
  if (root.rank === Rank.DeadSlot) {
    return (
      heldByFrame(scene, root, links.at(-1)!.block) ??
      say`${root.phrase} ${leads}. In bytecode that stays on the [[stack]], and so is a [[root]], until its scope ends.`
    );
  }
  if (root.rank === Rank.Finaliser && root.name.endsWith('function')) {
    if (links.length === 1)
      return say`It is the function of a [[finaliser]], which is a [[root]] until it has run.`;
    return say`No variable leads to it, but ${chip(scene, links[0].block)} does, and a [[finaliser]]’s function is a [[root]] until it has run.`;
  }
  return say`${root.phrase} is a [[root]] and ${leads}, so it is alive.`;
}

function ephemeronRemark(scene: Scene, links: Link[]): Sentence {
  const through = links.slice(0, -1).findLast(({ block }) => isEphemeron(scene, block));
  if (!through) return [];
  return say` The way goes through the data of an [[ephemeron]], and so lasts only as long as its keys are alive.`;
}

function finaliserRemark(scene: Scene, block: Block): Sentence {
  const { rt } = scene;
  const [watcher] = watchersOf(scene, block);
  if (!watcher || watcher.finaliser.isAlarm) return [];
  if (watcher.isQueued) {
    return rt.finalisers.running.length > 0
      ? say` Its [[finaliser]] is queued, behind one that is still running.`
      : say` Its [[finaliser]] is queued, and will run when the collector hands back to the program.`;
  }
  const capture = captureOf(
    scene,
    block,
    watchersOf(scene, block).map((each) => each.finaliser),
  );
  if (capture === null) return say` Its [[finaliser]] cannot run while that is so.`;
  const never = isForEver(scene, capture) ? 'can never run' : 'cannot run';
  return say` Its own [[finaliser]] ${never}: ${whatItHolds(scene, capture)}. ${remedy(scene, capture)}`;
}

const isEphemeron = ({ heap }: Scene, block: Block): boolean =>
  heap.memory.tagOf(block) === Tag.Abstract && heap.isEphemeron(block);

function areAlike(scene: Scene, a: Block, b: Block): boolean {
  const { memory } = scene.heap;
  if (memory.tagOf(a) !== memory.tagOf(b) || memory.sizeOf(a) !== memory.sizeOf(b)) return false;
  if (scene.moment.originOf(a)?.pc === scene.moment.originOf(b)?.pc) return true;
  const [first, second] = [a, b].map((block) => scene.labels.typing.shapeOf(block));
  return first !== null && first.form === second?.form && first.name === second.name;
}

/** Runs of like blocks, such as the cells of a list, become one link. The last block has its own. */
function foldedPath(scene: Scene, links: Link[]): PathLink[] {
  let runs: { first: number; last: number }[] = [];
  for (let first = 0; first < links.length;) {
    let last = first;
    while (last + 2 < links.length && areAlike(scene, links[last].block, links[last + 1].block))
      last++;
    if (last - first + 1 < SHORTEST_FOLDED_RUN) last = first;
    runs.push({ first, last });
    first = last + 1;
  }
  if (runs.length > 2 * LINKS_AT_EACH_END + 1) {
    const middle = {
      first: runs[LINKS_AT_EACH_END].first,
      last: runs.at(-LINKS_AT_EACH_END - 1)!.last,
    };
    runs = [...runs.slice(0, LINKS_AT_EACH_END), middle, ...runs.slice(-LINKS_AT_EACH_END)];
  }
  return runs.map(({ first, last }) => {
    const holder = links[first - 1]?.block ?? NULL;
    const index = scene.heap.fieldAt(holder, links[first].slot);
    const link: PathLink = {
      block: scene.labels.ref(links[last].block),
      via: holder === NULL ? '' : (scene.cells.decode(holder, index).name ?? String(index)),
      count: last - first + 1,
    };
    if (holder !== NULL && isEphemeron(scene, holder)) {
      link.ephemeronKeys = scene.heap
        .keysOf(holder)
        .slice(0, LINKS_AT_EACH_END)
        .map((key) => scene.labels.ref(key));
    }
    return link;
  });
}
