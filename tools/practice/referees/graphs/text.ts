/** The graph that a program of lettered nodes builds, from its text alone. */
import assert from 'node:assert/strict';
import { spotsOf, type Slot } from '../../../../src/practice/core/board';
import type { Scene } from '../../../../src/practice/core/exercise';

/** `name` is `xs` or `a.left`, and `from` is null for a root. */
export interface Edge {
  name: string;
  spot: string;
  from: string | null;
  to: string;
}

export interface TextGraph {
  nodes: string[];
  /** Those made before a `Gc.minor ();`. */
  old: string[];
  edges: Edge[];
  /** The names of the fields that were set after it. */
  storedLate: string[];
}

export function readText(source: string): TextGraph {
  const graph: TextGraph = { nodes: [], old: [], edges: [], storedLate: [] };
  const { nodes, edges } = graph;
  const valueOf = (name: string): string => edges.find((edge) => edge.name === name)?.to ?? name;
  const point = (from: string, side: string, value: string): void => {
    const spot = `field:${from}.${side === 'left' ? 1 : 2}`;
    if (value !== 'Nil') edges.push({ name: `${from}.${side}`, spot, from, to: valueOf(value) });
  };
  for (const definition of source.split(/^(?=let )/m)) {
    const root = definition.match(/^let (.s) =/)?.[1];
    if (!root) continue;
    const body = definition.split('\n\n')[0].trimEnd();
    for (const line of body.split('\n')) {
      const made = line.match(/node '(.)' (\w+) (\w+)/);
      const stored = line.match(/set_(\w+) (\w+) (\w+);/);
      if (line.includes('Gc.minor')) graph.old = [...nodes];
      if (made) {
        nodes.push(made[1]);
        point(made[1], 'left', made[2]);
        point(made[1], 'right', made[3]);
      } else if (stored) {
        point(valueOf(stored[2]), stored[1], stored[3]);
        if (graph.old.length > 0) graph.storedLate.push(edges[edges.length - 1].name);
      }
    }
    const to = body.match(/\n {2}(\w)$/)?.[1] ?? nodes[nodes.length - 1];
    edges.push({ name: root, spot: `root:${root}`, from: null, to });
  }
  return graph;
}

/** Goes over all the edges until nothing changes. Null among the starts stands for the roots. */
export function closure(edges: Edge[], starts: (string | null)[] = [null]): string[] {
  const reached = new Set<string>();
  for (let size = -1; size < reached.size;) {
    size = reached.size;
    for (const { from, to } of edges) {
      if (starts.includes(from) || (from !== null && reached.has(from))) reached.add(to);
    }
  }
  return [...reached].sort();
}

export const onCycles = ({ nodes, edges }: TextGraph): string[] =>
  nodes.filter((node) => closure(edges, [node]).includes(node));

export const holders = ({ edges }: TextGraph, node: string): (string | null)[] =>
  edges.filter(({ to }) => to === node).map(({ from }) => from);

export const nodeAt = (spot: string | undefined): string => spot!.replace('block:', '');

/** The board has these nodes and edges, and no others. */
export function checkPicture({ nodes, edges }: TextGraph, { board }: Scene): void {
  const spots: Partial<Slot>[] = spotsOf(board);
  const boxes = spots.filter(({ id }) => id!.startsWith('block:')).map(({ id }) => nodeAt(id));
  assert.deepEqual(boxes.sort(), nodes.toSorted());
  assert.deepEqual(
    spots.flatMap(({ id, to }) => (to ? `${id} ${nodeAt(to)}` : [])).sort(),
    edges.map(({ spot, to }) => `${spot} ${to}`).sort(),
  );
  assert.ok(nodes.length <= 9, 'It does not fit the stage.');
}

/** A tree, then sharing and garbage that points to a live node, then a live and a dead cycle too. */
export function checkShape(graph: TextGraph, level: number): void {
  const live = closure(graph.edges);
  const garbage = graph.nodes.filter((node) => !live.includes(node));
  const cyclic = onCycles(graph);
  assert.ok(garbage.length >= 2, 'There is too little garbage.');
  if (level < 3) assert.deepEqual(cyclic, []);
  if (level === 1) {
    assert.ok(graph.nodes.every((node) => holders(graph, node).length <= 1));
    return;
  }
  const liveHolders = (node: string): unknown[] =>
    holders(graph, node).filter((from) => live.includes(from!));
  assert.ok(
    live.some((node) => liveHolders(node).length > 1),
    'Nothing is shared.',
  );
  assert.ok(closure(graph.edges, garbage).some((node) => live.includes(node)));
  if (level === 2) return;
  for (const part of [live, garbage]) assert.ok(part.some((node) => cyclic.includes(node)));
}
