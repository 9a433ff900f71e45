/**
 * Writes a program whose nodes have finalisers and weak pointers, and which prints as each finaliser
 * runs, with the state of each weak cell. The nodes are made old before any is watched, so that no
 * minor collection has a say. A collection is `Gc.full_major`, as `Gc.major` would only finish the
 * cycle that is under way, which started while every node was in use.
 */
import type { Level, Program } from '../../core/exercise';
import type { Random } from '../../core/random';

export const COLLECTIONS: Record<Level, number> = { 1: 1, 2: 1, 3: 2 };
/** Keeps compaction out of what is shown. */
const RUN_PARAMETERS = 'O=1000000';

const AMOUNTS = {
  1: { nodes: [5, 6], first: [4, 5], last: [0, 0], weak: [0, 0] },
  2: { nodes: [6, 7], first: [1, 2], last: [2, 3], weak: [2, 3] },
  3: { nodes: [5, 6], first: [1, 2], last: [2, 3], weak: [2, 3] },
} as const;
const MAX_LINES = 30;

interface Node {
  name: string;
  next: Node | null;
}

interface Plan {
  /** Each after the one that it points to. */
  nodes: Node[];
  root: Node;
  /** In the order of the calls. */
  watches: { node: Node; isLast: boolean }[];
  weak: Node[];
}

function draw(level: Level, random: Random): Plan {
  const amount = (of: keyof (typeof AMOUNTS)[Level]): number =>
    random.int(AMOUNTS[level][of][0], AMOUNTS[level][of][1]);
  const nodes: Node[] = [];
  for (const name of [...'abcdefg'].slice(0, amount('nodes'))) {
    nodes.push({ name, next: nodes.length > 0 && random.chance(60) ? random.pick(nodes) : null });
  }
  const chosen = (of: 'first' | 'last' | 'weak'): Node[] =>
    random.shuffled(nodes).slice(0, amount(of));
  const watches = random.shuffled([
    ...chosen('first').map((node) => ({ node, isLast: false })),
    ...chosen('last').map((node) => ({ node, isLast: true })),
  ]);
  return { nodes, root: random.pick(nodes), watches, weak: chosen('weak') };
}

/** The starts, and all that they lead to. */
function from(starts: Node[]): Set<Node> {
  const found = new Set(starts);
  for (const { next } of found) if (next) found.add(next);
  return found;
}

function hasItsPoint(level: Level, { nodes, root, watches, weak }: Plan): boolean {
  const first = watches.filter(({ isLast }) => !isLast).map(({ node }) => node);
  const last = watches.filter(({ isLast }) => isLast).map(({ node }) => node);
  const watched = [...first, ...last, ...weak];
  const alive = from([root]);
  const due = first.filter((node) => !alive.has(node));
  const kept = from([root, ...due]);
  const isRevived = (node: Node): boolean => kept.has(node) && !alive.has(node);
  const isFreed = (node: Node): boolean => !kept.has(node);

  const reached = from([root, ...watched]);
  const matters = (node: Node): boolean =>
    reached.has(node) && watched.some((each) => from([node]).has(each));
  if (!nodes.every(matters) || !watched.some((node) => alive.has(node) && node !== root))
    return false;
  if (level === 1) {
    const byAge = nodes.filter((node) => due.includes(node));
    const isSame = (order: Node[]): boolean => order.every((node, index) => node === due[index]);
    const isChained = due.some(({ next }) => next !== null && due.includes(next));
    return isChained && !isSame(byAge) && !isSame(byAge.toReversed());
  }
  if (due.length === 0) return false;
  const waiting = [...last, ...weak].filter(isRevived);
  if (level === 2) {
    // Taking them all newest first, whatever their sort, must not do.
    const newest = watches.findLast(({ node }) => !alive.has(node))!;
    return (
      waiting.length === 0 &&
      last.filter(isFreed).length >= 2 &&
      weak.some(isFreed) &&
      newest.isLast
    );
  }
  return (
    last.some(isRevived) &&
    weak.some(isRevived) &&
    waiting.some((node) => due.includes(node)) &&
    waiting.some((node) => !due.includes(node)) &&
    [...last, ...weak].some(isFreed)
  );
}

function reporter(cells: number): string[] {
  const print = 'print_endline text';
  if (cells === 0) return [`let say text _ = ${print}`];
  const calls = Array.from({ length: cells }, (_, index) => `cell ${index};`).join(' ');
  return [
    `let w = Weak.create ${cells}`,
    'let cell i = match Weak.check w i with',
    '  | true -> print_string "full  "',
    '  | false -> print_string "empty "',
    'let say text _ =',
    ...(cells > 2 ? [`  ${calls}`, `  ${print}`] : [`  ${calls} ${print}`]),
  ];
}

function linesOf(level: Level, { nodes, root, watches, weak }: Plan): string[] {
  const gap = level === 1 ? [''] : [];
  return [
    'type t = Nil | Node of',
    '  { name : char; mutable next : t }',
    'let node name next = Node { name; next }',
    ...reporter(weak.length),
    ...gap,
    'let kept =',
    ...nodes.map(({ name, next }) => `  let ${name} = node '${name}' ${next?.name ?? 'Nil'} in`),
    '  Gc.minor (); (* they are now old *)',
    ...watches.map(({ node: { name }, isLast }) =>
      isLast
        ? `  Gc.finalise_last (say "L ${name}") ${name};`
        : `  Gc.finalise (say "F ${name}") ${name};`,
    ),
    ...weak.map(({ name }, index) => `  Weak.set w ${index} (Some ${name});`),
    `  ${root.name}`,
    ...gap,
    '(* The exercise stops here. *)',
    ...Array.from({ length: COLLECTIONS[level] }, () => 'let () = Gc.full_major (); say "end" ()'),
  ];
}

export function write(level: Level, random: Random): Program {
  const plan = random.until(
    () => draw(level, random),
    (each) => hasItsPoint(level, each) && linesOf(level, each).length <= MAX_LINES,
  );
  return {
    source: `${linesOf(level, plan).join('\n')}\n`,
    settings: { runParameters: RUN_PARAMETERS },
  };
}
