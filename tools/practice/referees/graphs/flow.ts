import type { Edge } from './text';

/**
 * The most paths from the roots to the node that share no field, by augmenting paths. That is also
 * the fewest fields that must be cut.
 */
export function maximumFlow(edges: Edge[], sink: string): number {
  const room = edges.map(({ from }) => (from === null ? edges.length : 1));
  const flow = edges.map(() => 0);
  const push = (node: string | null, seen: Set<string | null>): boolean => {
    if (node === sink) return true;
    if (seen.has(node)) return false;
    seen.add(node);
    return edges.some(({ from, to }, index) => {
      const isForward = from === node && flow[index] < room[index];
      const isBackward = to === node && flow[index] > 0;
      if (!(isForward || isBackward) || !push(isForward ? to : from, seen)) return false;
      flow[index] += isForward ? 1 : -1;
      return true;
    });
  };
  let total = 0;
  while (push(null, new Set())) total++;
  return total;
}
