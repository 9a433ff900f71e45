/**
 * Ways into the compiler's own data structures, as the debug section has them. The section comes
 * from a file that may be damaged, so each gives a harmless default where the shape is wrong.
 */
import { Decoded, DecodedBlock } from '../../machine/marshalled/decode';

export type { Decoded, DecodedBlock };

export const isDecodedBlock = (value: Decoded): value is DecodedBlock => typeof value === 'object';

/** -1 for a constant constructor. */
export const tagOf = (value: Decoded): number => (isDecodedBlock(value) ? value.tag : -1);

/** Follows a path of field indices. */
export function at(value: Decoded, ...path: number[]): Decoded {
  for (const index of path) value = isDecodedBlock(value) ? (value.fields[index] ?? 0) : 0;
  return value;
}

export const textOf = (value: Decoded): string => (typeof value === 'string' ? value : '');
export const numberOf = (value: Decoded): number => (typeof value === 'number' ? value : 0);

export function listOf(list: Decoded): Decoded[] {
  const cells = new Set<Decoded>();
  for (let cell = list; isDecodedBlock(cell) && !cells.has(cell); cell = at(cell, 1)) {
    cells.add(cell);
  }
  return [...cells].map((cell) => at(cell, 0));
}

/**
 * The nodes of a balanced tree whose subtrees are at the fields `left` and `right`. Versions of a
 * table share most of their nodes: those in `seen` are skipped, and the rest are added to it.
 */
export function treeNodes(
  root: Decoded,
  left: number,
  right: number,
  seen: Set<Decoded>,
): Decoded[] {
  const nodes: Decoded[] = [];
  const add = (node: Decoded): void => {
    if (!isDecodedBlock(node) || seen.has(node)) return;
    seen.add(node);
    nodes.push(node);
  };
  add(root);
  for (const node of nodes) [at(node, left), at(node, right)].forEach(add);
  return nodes;
}

const enum IdentTag {
  Local,
  Scoped,
}

export const identName = (ident: Decoded): string => textOf(at(ident, 0));

/** Tells apart the identifiers of one compilation unit. 0 for those defined outside it. */
export function identStamp(ident: Decoded): number {
  const tag = tagOf(ident);
  return tag === IdentTag.Local || tag === IdentTag.Scoped ? numberOf(at(ident, 1)) : 0;
}

/** Of a `Location.t`. Offsets are in bytes. */
export const locationFile = (location: Decoded): string => textOf(at(location, 0, 0));
export const locationStart = (location: Decoded): number => numberOf(at(location, 0, 3));
export const locationEnd = (location: Decoded): number => numberOf(at(location, 1, 3));
