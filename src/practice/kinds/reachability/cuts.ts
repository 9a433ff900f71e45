/** The fewest fields to cut so that no root leads to a block. The graphs are small enough to try all. */

/** A root, which cannot be cut, has no `from`. */
export interface Link<Node> {
  from: Node | null;
  to: Node;
}

/** More would need more paths in a refusal than the caption holds. */
const MOST_CUTS = 2;

function reaches<Node>(links: Link<Node>[], target: Node): boolean {
  const found = new Set<Node | null>([null]);
  for (const node of found) for (const { from, to } of links) if (from === node) found.add(to);
  return found.has(target);
}

function subsets<Item>(items: Item[], size: number): Item[][] {
  if (size === 0) return [[]];
  return items.flatMap((item, index) =>
    subsets(items.slice(index + 1), size - 1).map((rest) => [item, ...rest]),
  );
}

export const without = <Item>(items: Item[], gone: Item[]): Item[] =>
  items.filter((item) => !gone.includes(item));

/** None for garbage, for a block that a root points to, and for one that takes too many cuts. */
export function minimumCuts<Node, Each extends Link<Node>>(links: Each[], target: Node): Each[][] {
  if (!reaches(links, target)) return [];
  const fields = links.filter(({ from }) => from !== null);
  for (let size = 1; size <= MOST_CUTS; size++) {
    const cuts = subsets(fields, size).filter((cut) => !reaches(without(links, cut), target));
    if (cuts.length > 0) return cuts;
  }
  return [];
}

function pathsTo<Node, Each extends Link<Node>>(links: Each[], target: Node): Each[][] {
  const onward = (path: Each[], end: Node | null): Each[][] => {
    if (end === target) return [path];
    return links
      .filter((link) => link.from === end && !path.some(({ to }) => to === link.to))
      .flatMap((link) => onward([...path, link], link.to));
  };
  return onward([], null).sort((a, b) => a.length - b.length);
}

/**
 * So many paths to the target, of which no two share a field. By Menger's theorem there are as many
 * as it takes cuts, which is how a refusal proves that too few cuts are left. Null if there are not.
 */
export function separatePaths<Node, Each extends Link<Node>>(
  links: Each[],
  target: Node,
  wanted: number,
): Each[][] | null {
  if (wanted === 0) return [];
  for (const path of pathsTo(links, target)) {
    const others = separatePaths(without(links, path.slice(1)), target, wanted - 1);
    if (others) return [path, ...others];
  }
  return null;
}
