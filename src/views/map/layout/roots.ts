/**
 * The roots: a column of cards beside the heap, or in a narrow view a band above it. Either takes
 * the same room at every step, so that calls and returns never move the heap. When the roots do not
 * all fit, the least telling go first: integers, outer frames, the oldest globals.
 */
import { NO_BLOCK, type BlockId, type Root, type RootGroup } from '../../../protocol';
import { formatNumber } from '../../common/format';
import { bandOf } from './roots-band';
import { columnOf } from './roots-column';
import type { RootPill, Roots } from './scene';

/** A view narrower than this has the band. */
const NARROW_VIEW = 560;

export interface RootsOptions {
  width: number;
  height: number;
  /** How far the view has scrolled: the column stays in sight. */
  scrollTop: number;
  /** Show every root, however much room it takes. */
  expanded: boolean;
  /** The keys of the roots that the step follows. */
  followed: ReadonlySet<string>;
  /** The names of the roots that a caption talks about, and the blocks. */
  subjects: ReadonlySet<string>;
  subjectBlocks: ReadonlySet<BlockId>;
  selection: BlockId | null;
  selectedRoot: string | null;
}

export interface Listed {
  group: RootGroup;
  roots: { root: Root; lit: RootPill['lit'] }[];
}

/** Places the groups, and a last pill that reads `more`. `fits` is false if they take too much room. */
export type Arrangement = (
  groups: Listed[],
  more: string | null,
  options: RootsOptions,
) => Roots & { fits: boolean };

/** Of the variables with one name, a caption means the one that the program can see. */
export function subjectRoots(groups: readonly RootGroup[], names: ReadonlySet<string>): Root[] {
  const all = groups.flatMap(({ roots }) => roots);
  return [...names].flatMap((name) => {
    const named = all.filter((root) => root.name === name);
    return named.findLast(({ dead }) => !dead) ?? named.at(-1) ?? [];
  });
}

/** Without its line, the calls on either side of a fold would seem to be neighbours. */
function standsBetweenCalls(group: RootGroup, groups: readonly RootGroup[]): boolean {
  const at = groups.indexOf(group);
  const isCall = (other?: RootGroup): boolean =>
    other?.kind === 'frame' && other.roots.length > 0 && other.thread?.id === group.thread?.id;
  return group.kind === 'folded' && isCall(groups[at - 1]) && isCall(groups[at + 1]);
}

export function layOutRoots(groups: readonly RootGroup[], options: RootsOptions): Roots {
  const { followed, selection, selectedRoot } = options;
  const subjects = new Set(subjectRoots(groups, options.subjects));
  const litOf = (root: Root): RootPill['lit'] => {
    if (followed.has(root.key)) return 'step';
    if (root.target === selection || root.key === selectedRoot) return 'selection';
    return subjects.has(root) ? 'subject' : null;
  };
  // Folded frames show only the roots that something concerns.
  const listed = groups.map((group) => ({
    group,
    roots: group.roots
      .map((root) => ({ root, lit: litOf(root) }))
      .filter(({ lit }) => lit || group.kind !== 'folded' || options.expanded),
  }));
  const arrange = options.width < NARROW_VIEW ? bandOf : columnOf;
  const attempt = (dropped: readonly Root[], more: string | null): ReturnType<Arrangement> => {
    const gone = new Set(dropped);
    const kept = listed
      .map(({ group, roots }) => ({ group, roots: roots.filter(({ root }) => !gone.has(root)) }))
      .filter(({ group, roots }) => roots.length > 0 || standsBetweenCalls(group, groups));
    return arrange(kept, more, options);
  };

  if (options.expanded) return attempt([], 'show fewer');
  const unlisted =
    groups.flatMap(({ roots }) => roots).length - listed.flatMap(({ roots }) => roots).length;
  const isKept = (root: Root): boolean => followed.has(root.key) || subjects.has(root);
  const order = dropOrder(listed, options).filter((root) => !isKept(root));
  const dropping = (count: number): ReturnType<Arrangement> =>
    attempt(
      order.slice(0, count),
      count + unlisted > 0 ? `${formatNumber(count + unlisted)} more` : null,
    );
  const whole = dropping(0);
  if (whole.fits || order.length === 0) return whole;
  let [low, high] = [1, order.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (dropping(middle).fits) high = middle;
    else low = middle + 1;
  }
  return dropping(low);
}

/** From the first to be dropped to the last. */
const WORTHS = ['spent', 'integer', 'outer', 'global', 'innermost', 'holder', 'lit'] as const;

function dropOrder(listed: readonly Listed[], { subjectBlocks }: RootsOptions): Root[] {
  const innermost = listed.findLast(
    ({ group, roots }) =>
      group.kind === 'frame' && roots.length > 0 && group.thread?.isRunning !== false,
  );
  const worthOf = (
    own: Listed,
    { root, lit }: Listed['roots'][number],
  ): (typeof WORTHS)[number] => {
    const isGlobal = own.group.kind === 'globals';
    if (lit) return 'lit';
    if (subjectBlocks.has(root.target)) return 'holder';
    if (root.dead || !(root.kind === 'global' || root.kind === 'local')) return 'spent';
    if (own === innermost) return 'innermost';
    if (root.target === NO_BLOCK) return isGlobal ? 'integer' : 'spent';
    return isGlobal ? 'global' : 'outer';
  };
  return listed
    .flatMap((own) =>
      own.roots.map((each) => ({ ...each, worth: WORTHS.indexOf(worthOf(own, each)) })),
    )
    .sort((a, b) => a.worth - b.worth)
    .map(({ root }) => root);
}
