/**
 * Writes out every move from the program's text, by a breadth-first walk for each order of the roots.
 * The run takes the roots in one order; for the other, a changed program has them swapped.
 */
import assert from 'node:assert/strict';
import type { Move } from '../../../src/practice/core/board';
import type { Referee } from '../referee';
import {
  fieldSpotsOf,
  namesIn,
  pointerAt,
  readNodes,
  realPlaces,
  shownPlaces,
  type TextHeap,
} from './node-text';

const PRIME = '′';

/** `copy` is the block that the scan is at. */
type Line = Move & { copy?: string };

function scriptFor(heap: TextHeap, roots: string[]): Line[] {
  const script: Line[] = [];
  const met = new Set<string>();
  const take = (on: string, copy?: string): void => {
    const { to } = pointerAt(heap, on);
    script.push({ act: met.has(to) ? 'forward' : 'copy', on, copy });
    met.add(to);
  };
  for (const root of roots) take(root);
  for (const copy of met) {
    for (const field of fieldSpotsOf(heap.nodes.get(copy)!)) take(field, copy);
    script.push({ act: 'scan', on: 'scan', copy });
  }
  return script;
}

function hasCycle({ nodes, live }: TextHeap): boolean {
  const left = new Set(live);
  for (let round = 0; round < live.size; round++) {
    for (const name of left) {
      if (nodes.get(name)!.fields.every(({ to }) => !to || !left.has(to))) left.delete(name);
    }
  }
  return left.size > 0;
}

const referee: Referee = async ({ level, program, run, runOther }) => {
  const heap = readNodes(program.source);
  const roots = [...heap.roots.keys()].map((name) => `root:${name}`);
  const scripts = [roots, roots.toReversed()].map((order) => scriptFor(heap, order));
  const forwards = scripts[0].filter(({ act }) => act === 'forward').length;
  assert.equal(hasCycle(heap), level === 3);
  assert.ok(level === 1 ? forwards === 0 : forwards >= level - 1, `${forwards} forwards.`);

  // The collector reads the stack from its top, so it comes to the latest definition first.
  const swapped = program.source.replace(/^let \(\)/m, 'let zs = Sys.opaque_identity xs\n$&');
  const withYsFirst = await realPlaces(run);
  const withXsFirst = await realPlaces(await runOther(swapped));
  delete withXsFirst['root:zs'];

  const dueAfter = (made: Move[]): Line[] =>
    scripts
      .filter((script) => made.every(({ on }, index) => script[index].on === on))
      .map((script) => script[made.length]);
  const spot = (on: string | undefined) => pointerAt(heap, on!, PRIME);

  return {
    isLegal: (made, move) =>
      dueAfter(made).some(({ act, on }) => act === move.act && on === move.on),

    checkReason(made, move, { fault, reason }) {
      const due = dueAfter(made);
      const [{ on, copy }] = due;
      const said = [fault, namesIn(reason)];
      if (due.some((line) => line.on === move.on)) {
        const { to } = spot(move.on);
        if (move.act === 'forward') return assert.deepEqual(said, ['nothing-to-follow', [to]]);
        const first = made.find((each) => each.act === 'copy' && spot(each.on).to === to)!;
        return assert.deepEqual(said, ['copied-twice', [to, ...spot(first.on).names]]);
      }
      if (!copy) {
        const root = spot(due.find((line) => line.on === `root:${namesIn(reason)[0]}`)!.on);
        return assert.deepEqual(said, ['roots-first', [...root.names, root.to]]);
      }
      if (move.act === 'scan') {
        return assert.deepEqual(said, ['scan-too-soon', [...spot(on).names, spot(on).to]]);
      }
      const { holder } = spot(move.on);
      if (holder === copy) return assert.deepEqual(said, ['field-order', spot(on).names]);
      assert.deepEqual(said, ['ahead-of-scan', [copy + PRIME, holder + PRIME]]);
    },

    checkEnd(made, scene) {
      assert.equal(made.length, scripts[0].length);
      assert.deepEqual(shownPlaces(scene), made[0].on === 'root:xs' ? withXsFirst : withYsFirst);
    },
  };
};

export default referee;
