import { NULL, type Slot } from '../../memory/value';
import type { Root, RootGroup } from '../../protocol';
import type { Scene } from '../scene';
import { count } from '../../protocol/sentence';
import type { CallFrame, CallStack } from './call-stack';
import { Rank, type NamedRoot } from './root';
import { tableRoot } from './table-roots';

const MAX_GLOBALS = 64;
const MAX_LOCALS = 24;
const MAX_RUNTIME_ROOTS = 4;
const MAX_ROOTS_OF_FOLD = 2;
/** A fold shows roots from this many of its innermost frames. */
const FRAMES_SAMPLED = 4;
/** The user's calls that are listed one by one; any between these are folded. */
const OUTER_CALLS = 2;
const INNER_CALLS = 3;
/** Beyond this many threads, the running one and the one that the step is about are listed. */
const MAX_THREADS = 8;

/** A variable that has been passed on is finished with only if nothing in use leads to its value. */
function isFinishedWith(scene: Scene, { rank, isPassedOn, target }: NamedRoot): boolean {
  if (rank !== Rank.DeadSlot || !isPassedOn) return rank === Rank.DeadSlot;
  if (!scene.heap.isSmall) return false;
  const [first] = scene.reach.pathTo(target);
  return first !== undefined && scene.roots.at(first.slot)?.rank === Rank.DeadSlot;
}

/** A call's roots without the top-level variables, which are listed apart even if it captured them. */
export function ownRoots({ roots }: Scene, frame: CallFrame): NamedRoot[] {
  const repeatsGlobal = (root: NamedRoot): boolean =>
    roots.named.some(
      ({ kind, name, target }) => kind === 'global' && name === root.name && target === root.target,
    );
  return roots
    .ofFrame(frame.index, frame.stack)
    .filter((root) => root.kind !== 'global')
    .map((root) => (root.isCaptured && repeatsGlobal(root) ? { ...root, isQuiet: true } : root));
}

export function describeRoot(scene: Scene, root: NamedRoot): Root {
  const { heap, labels } = scene;
  const { key, name, kind, slot, target, type } = root;
  return {
    key,
    name,
    kind,
    text: target === NULL ? labels.immediate(slot, type) : labels.of(target),
    target: heap.moment.idOf(target),
    address: key.startsWith('register') ? 0 : Math.max(slot, 0),
    ...(isFinishedWith(scene, root) && { dead: true }),
    ...(root.isCaptured && { captured: true }),
  };
}

/** Arranges the roots for the page. `wanted`, which the step is about, is listed whatever it is. */
export class RootGroups {
  private readonly globals: NamedRoot[];

  constructor(
    private readonly scene: Scene,
    private readonly wanted: NamedRoot | null,
  ) {
    this.globals = scene.roots.named.filter((root) => root.kind === 'global');
  }

  all(): RootGroup[] {
    const { heap, roots } = this.scene;
    const isTable = (root: NamedRoot | null): boolean => (root?.slot ?? 0) < 0;
    const entries = roots.table.filter(({ value }) => heap.isCollectable(heap.blockOf(value)));
    const firstEntries = [...new Map(entries.map((it) => [heap.blockOf(it.value), it])).values()];
    const inTables = firstEntries.slice(0, MAX_LOCALS).map((entry) => tableRoot(heap, entry));
    if (isTable(this.wanted)) inTables.unshift(this.wanted!);
    const finalisers = inTables.filter((root) => root.kind === 'finaliser');
    const others = [...roots.runtime, ...inTables.filter((root) => root.kind !== 'finaliser')];
    const unlisted = Math.max(firstEntries.length - MAX_LOCALS, 0);
    const locals = roots.domainLocals;
    const groups = [
      this.group('globals', 'globals', 'top level', this.globals, MAX_GLOBALS),
      ...(locals.length > 0 ? [this.group('dls', 'frame', 'Domain.DLS', locals, MAX_LOCALS)] : []),
      ...this.threads(),
      this.group(
        'finalisers',
        'finalisers',
        'finalisers',
        distinct(finalisers),
        MAX_RUNTIME_ROOTS,
        unlisted,
      ),
      this.group('runtime', 'runtime', 'runtime', distinct(others), MAX_RUNTIME_ROOTS),
    ];
    return groups.filter(
      ({ kind, roots }) => roots.length > 0 || kind === 'frame' || kind === 'folded',
    );
  }

  private threads(): RootGroup[] {
    const stacks = this.scene.roots.stacks.filter(({ chain }) => !chain.isInHand);
    if (stacks[0].chain.title === null) return this.frames(stacks[0]);
    const listed = stacks.filter(
      (stack, index) =>
        index < MAX_THREADS || stack.chain.isRunning || stack === this.wanted?.frame?.stack,
    );
    const groups = listed.flatMap((stack): RootGroup[] => {
      const { thread: id, title, isRunning } = stack.chain;
      return this.frames(stack).map((group) => ({
        ...group,
        key: `${group.key}:${id}`,
        title: `${title}: ${group.title}`,
        thread: { id, title: title!, isRunning },
      }));
    });
    if (listed.length === stacks.length) return groups;
    const rest = count(stacks.length - listed.length, 'more thread');
    return [...groups, this.group('threads', 'folded', rest, [], 0)];
  }

  private frames(stack: CallStack): RootGroup[] {
    const calls = stack.userFrames();
    const folds = calls.length > OUTER_CALLS + INNER_CALLS + 1;
    const listed = folds ? [...calls.slice(0, OUTER_CALLS), ...calls.slice(-INNER_CALLS)] : calls;
    const groups: RootGroup[] = [];
    let next = 0;
    for (const index of [...listed, stack.length]) {
      if (index > next) groups.push(...this.folded(stack, next, index));
      if (index < stack.length) groups.push(...this.call(stack.frame(index)));
      next = index + 1;
    }
    return groups;
  }

  private call(frame: CallFrame): RootGroup[] {
    const { vocabulary } = this.scene;
    const routine = frame.routine!;
    const own = ownRoots(this.scene, frame);
    const title = routine.isTopLevel
      ? 'top-level locals'
      : (routine.name ?? vocabulary.anonymousName(routine));
    const group = this.group(`frame:${frame.index}`, 'frame', title, own, MAX_LOCALS);
    if (routine.isTopLevel && group.roots.length === 0) return [];
    return [{ ...group, span: vocabulary.spanOf(frame.site) }];
  }

  /** The frames from `first` up to `end`, as one line. */
  private folded(stack: CallStack, first: number, end: number): RootGroup[] {
    const { roots, heap } = this.scene;

    const indices = new Set<number>();
    for (let index = Math.max(first, end - FRAMES_SAMPLED); index < end; index++)
      indices.add(index);
    const wantedFrame = this.wanted?.key.startsWith('stack') ? stack.indexOf(this.wanted.slot) : -1;
    if (wantedFrame >= first && wantedFrame < end) indices.add(wantedFrame);
    const sample = [...indices].flatMap((index) => roots.ofFrame(index, stack));
    const shown = distinct([
      ...sample.filter((it) => it === this.wanted),
      ...sample.reverse(),
    ]).filter(
      (root) =>
        root === this.wanted ||
        (heap.isCollectable(root.target) && !heap.wasThereAtStart(root.target)),
    );

    const calls = stack.userFrames().filter((index) => index >= first && index < end).length;
    const [outer, inner] = [first, end - 1].map((index) => stack.frame(index).routine);
    if (calls === 0 && !outer && !inner && shown.length === 0) return [];
    const module = outer && outer.unit === inner?.unit ? ` (${outer.unit.name})` : '';
    const name = outer === inner && outer?.name ? ` of ${outer.name}` : '';
    const title =
      calls > 0
        ? `${count(calls, 'more call')}${name}`
        : `library${module}, ${count(end - first, 'frame')}`;
    return [this.group(`folded:${first}`, 'folded', title, shown, MAX_ROOTS_OF_FOLD)];
  }

  private group(
    key: string,
    kind: RootGroup['kind'],
    title: string,
    candidates: NamedRoot[],
    limit: number,
    unlisted = 0,
  ): RootGroup {
    const wantedKey = this.wanted?.copyOf ?? this.wanted?.key;
    const listable = candidates.filter((root) => !root.isQuiet || root.key === wantedKey);
    // Of too many variables, the latest are the likeliest to matter.
    const start = kind === 'globals' || kind === 'frame' ? Math.max(listable.length - limit, 0) : 0;
    const shown = listable.filter(
      (root, i) => (i >= start && i < start + limit) || root.key === wantedKey,
    );
    const roots = shown.map((root) => describeRoot(this.scene, root));
    return {
      key,
      kind,
      title,
      span: null,
      roots,
      hidden: listable.length - shown.length + unlisted,
    };
  }
}

/** The first root for each block. */
function distinct(roots: NamedRoot[]): NamedRoot[] {
  const seen = new Set<Slot>();
  return roots.filter(({ target }) => !seen.has(target) && seen.add(target));
}
