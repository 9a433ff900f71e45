import type { HeapGraph, RootGroup } from '../../../protocol';

/**
 * Leaves out what the library's frames hold without a name, where another root holds it too.
 * `followed` is the key of the root that the step is about, which stays.
 */
export function withoutEchoes(
  graph: HeapGraph,
  groups: readonly RootGroup[],
  followed: string | null,
): HeapGraph {
  const nameless = new Set(
    groups
      .flatMap(({ kind, roots }) => (kind === 'folded' ? roots : []))
      .filter(({ kind, key }) => kind !== 'local' && key !== followed)
      .map(({ key }) => key),
  );
  const held = new Set(graph.roots.filter(({ key }) => !nameless.has(key)).map((it) => it.target));
  const roots = graph.roots.filter(({ key, target }) => !nameless.has(key) || !held.has(target));
  const kept = new Set(roots.map(({ key }) => key));
  const edges = graph.edges.filter(({ from }) => !('root' in from) || kept.has(from.root));
  return { ...graph, roots, edges };
}
