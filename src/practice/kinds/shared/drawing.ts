/** A graph of lettered nodes, before it is a program. What is drawn from a seed is a stored format. */
import type { Random } from '../../core/random';

export const SIDES = ['left', 'right'] as const;
export type Side = (typeof SIDES)[number];

export interface DrawnNode extends Record<Side, DrawnNode | null> {
  name: string;
  /** It is made before a minor collection, and the others after. */
  isOld?: boolean;
}

export interface Drawing {
  /** Each has a target of its own. */
  roots: { name: string; target: DrawnNode }[];
  nodes: DrawnNode[];
}

/** Without those that look like digits, or that the helper functions use. */
const LETTERS = [...'abcdefghkmpq'];

/** Nodes with no pointers. Their letters say nothing of their order. */
export function letteredNodes(total: number, random: Random): DrawnNode[] {
  return random
    .shuffled(LETTERS.slice(0, total))
    .map((name) => ({ name, left: null, right: null }));
}

/** `xs`, `ys` and `zs`. */
export const rootsFor = (targets: DrawnNode[]): Drawing['roots'] =>
  targets.map((target, index) => ({ name: `${'xyz'[index]}s`, target }));

export const childrenOf = (node: DrawnNode): DrawnNode[] =>
  SIDES.flatMap((side) => node[side] ?? []);

export const parentsOf = (node: DrawnNode, among: DrawnNode[]): DrawnNode[] =>
  among.filter((each) => childrenOf(each).includes(node));

/** The starts, and all that they lead to. */
export function spread(
  starts: DrawnNode[],
  next: (node: DrawnNode) => DrawnNode[] = childrenOf,
): Set<DrawnNode> {
  const found = new Set(starts);
  for (const node of found) for (const each of next(node)) found.add(each);
  return found;
}

export const isOnCycle = (node: DrawnNode): boolean => spread(childrenOf(node)).has(node);

/**
 * Adds a pointer from one of `from` to one of `to`, in an empty field. No node gets a pointer to
 * itself, or two to one target. False if there is no such pair.
 */
export function join(from: DrawnNode[], to: DrawnNode[], random: Random): boolean {
  const choices = from.flatMap((node) =>
    SIDES.filter((side) => node[side] === null).flatMap((side) =>
      to
        .filter((target) => target !== node && !childrenOf(node).includes(target))
        .map((target) => ({ node, side, target })),
    ),
  );
  if (choices.length === 0) return false;
  const { node, side, target } = random.pick(choices);
  node[side] = target;
  return true;
}

/** Hangs each node after the first `tops` under an earlier one. */
export function growTrees(nodes: DrawnNode[], tops: number, random: Random): void {
  for (let index = tops; index < nodes.length; index++) {
    join(nodes.slice(0, index), [nodes[index]], random);
  }
}
