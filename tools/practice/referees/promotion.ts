/**
 * Judges by the program's text: a young node survives if a root, or a store into an old node, leads
 * to it through young nodes. That is held against the run's promotions.
 */
import assert from 'node:assert/strict';
import { spotsOf, type Board, type Move } from '../../../src/practice/core/board';
import type { Referee } from '../referee';
import { checkPath, checkSame, edgeNamed, namesIn, parts, textOf } from './graphs/claims';
import { lettersAt } from './graphs/steps';
import { checkPicture, closure, holders, nodeAt, readText } from './graphs/text';

const zone = ({ panes }: Board, title: string): string[] =>
  panes
    .flatMap((pane) => (pane.kind === 'graph' ? pane.zones : []))
    .flatMap((each) => (each.title === title ? each.boxes.map(({ name }) => name) : []));

const picksIn = (made: Move[]): string[] => made.flatMap(({ on }) => (on ? nodeAt(on) : []));

const referee: Referee = async ({ level, program, run, step, scene }) => {
  assert.equal(program.settings.collector, undefined);
  const graph = readText(program.source);
  const { nodes, edges, old, storedLate } = graph;
  checkPicture(graph, scene);
  checkSame(zone(scene.board, 'Major heap'), old);
  const toYoung = edges.filter(({ to }) => !old.includes(to));
  const remembered = toYoung.filter(
    ({ from, name }) => old.includes(from!) && storedLate.includes(name),
  );
  checkSame(
    spotsOf(scene.board).flatMap(({ id }) => id.match(/^remembered:(.+)/)?.[1] ?? []),
    remembered.map(({ spot }) => spot),
  );

  const live = closure(edges);
  const rooted = closure(toYoung);
  const survivors = closure(toYoung, [null, ...old]);
  const dying = nodes.filter((node) => !old.includes(node) && !survivors.includes(node));
  const liveChildren = (node: string): string[] =>
    edges.filter(({ from, to }) => from === node && live.includes(to)).map(({ to }) => to);
  checkSame(await lettersAt(run, step, 'promote'), survivors);
  assert.ok(rooted.length > 0 && dying.length > 0);
  assert.equal(old.length > 0, level > 1);
  assert.equal(
    survivors.some((node) => live.includes(node) && !rooted.includes(node)),
    level > 1,
  );
  assert.equal(
    survivors.some((node) => !live.includes(node)),
    level === 3,
  );
  assert.equal(dying.flatMap(liveChildren).length > 0, level === 3);

  function checkMissed(text: string, fault: string, lit?: string[]): string {
    if (fault === 'misses-rooted') {
      const [node, way] = parts(text, /^Another block survives\. `(.)` is reached (.+)$/);
      checkPath({ ...graph, edges: toYoung }, way, node, lit);
      return node;
    }
    const [field, way, rest] = parts(
      text,
      /^Another block survives\. `(.+?)` is in the remembered set, and (.+?)\.(.*)$/,
    );
    const start = edgeNamed({ ...graph, edges: remembered }, field);
    const [node, ...through] = namesIn(way);
    const chain = [...through, node];
    assert.equal(chain[0], start.to);
    through.forEach((each, index) => assert.ok(holders(graph, chain[index + 1]).includes(each)));
    assert.ok(lit?.includes(start.spot));
    const isDead = !live.includes(start.from!);
    assert.equal(fault, isDead ? 'misses-kept-by-garbage' : 'misses-remembered');
    assert.deepEqual(namesIn(rest), isDead ? [start.from] : []);
    return node;
  }

  return {
    isLegal: (made, { act, on }) =>
      act === 'done' ? picksIn(made).length === survivors.length : survivors.includes(nodeAt(on)),

    checkReason(made, { act, on }, { fault, reason, lit }) {
      const text = textOf(reason);
      if (act === 'done') {
        const node = checkMissed(text, fault, lit);
        assert.ok(survivors.includes(node) && !picksIn(made).includes(node));
        return;
      }
      const node = nodeAt(on);
      const held = text.match(/^Only (.+) points? to `(.)`, and no root/);
      assert.equal(held?.[2] ?? parts(text, /^No root.* holds `(.)`/)[0], node);
      checkSame(namesIn(held?.[1] ?? ''), holders(graph, node));
      assert.ok(holders(graph, node).every((from) => dying.includes(from!)));
      assert.equal(fault, liveChildren(node).length > 0 ? 'points-to-live' : 'unreached');
      if (fault === 'unreached') return;
      assert.ok(liveChildren(node).includes(parts(text, /Pointing to `(.)`/)[0]));
    },

    checkEnd(made, { board }) {
      checkSame(picksIn(made), survivors);
      checkSame(zone(board, 'Minor heap'), dying);
    },
  };
};

export default referee;
