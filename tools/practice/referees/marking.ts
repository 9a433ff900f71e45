/** Judges by the program's text, and holds the result against what the sweep frees. */
import assert from 'node:assert/strict';
import { spotsOf, type Move } from '../../../src/practice/core/board';
import type { Referee } from '../referee';
import { checkSame, edgeNamed, namesIn, parts, textOf } from './graphs/claims';
import { lettersAt } from './graphs/steps';
import { checkPicture, checkShape, holders, nodeAt, readText } from './graphs/text';

const colourAfter = (made: Move[], node: string | null): string =>
  made.findLast(({ on }) => on === `block:${node}`)?.act ?? 'white';

const referee: Referee = async ({ level, program, run, step, scene }) => {
  assert.equal(program.settings.collector, 'mark-sweep');
  const graph = readText(program.source);
  const { nodes, edges } = graph;
  checkPicture(graph, scene);
  checkShape(graph, level);
  const freed = await lettersAt(run, step, 'sweepFree');
  const coloured = (made: Move[], colour: string): string[] =>
    nodes.filter((node) => colourAfter(made, node) === colour);

  return {
    isLegal(made, move, { board }) {
      const listed = spotsOf(board).flatMap(({ id }) => id.match(/^work:(.)/)?.[1] ?? []);
      checkSame(listed, coloured(made, 'grey'));
      if (move.act === 'stop')
        return coloured(made, 'black').length + freed.length === nodes.length;
      const node = nodeAt(move.on);
      if (move.act === 'grey') {
        return holders(graph, node).some((from) => !from || colourAfter(made, from) === 'grey');
      }
      const next = [...made, move];
      const breaksInvariant = edges.some(
        ({ from, to }) => colourAfter(next, from) === 'black' && colourAfter(next, to) === 'white',
      );
      return colourAfter(made, node) === 'grey' && !breaksInvariant;
    },

    checkReason(made, move, { fault, reason, lit }) {
      const text = textOf(reason);
      const checkLead = (from: string | null): void => {
        const [name, to] = parts(text, /^`(.+?)` points to `(.)`, which is still white/);
        const edge = edgeNamed(graph, name);
        assert.deepEqual([edge.from, edge.to, colourAfter(made, to)], [from, to, 'white']);
        assert.ok(lit?.includes(edge.spot));
      };
      if (move.act === 'stop') {
        assert.equal(fault, 'stops-early');
        const grey = coloured(made, 'grey');
        if (grey.length === 0) return checkLead(null);
        return checkSame(namesIn(parts(text, /^(.+) still grey/)[0]), grey);
      }
      const node = nodeAt(move.on);
      if (move.act === 'grey') {
        assert.equal(fault, 'not-found');
        const [subject, ...others] = namesIn(text);
        assert.equal(subject, node);
        checkSame(others, holders(graph, node));
        for (const other of others) assert.equal(colourAfter(made, other), 'white');
      } else if (colourAfter(made, node) === 'white') {
        assert.equal(fault, 'skips-grey');
        assert.ok(text.startsWith(`\`${node}\` is white.`));
      } else {
        assert.equal(fault, 'white-child');
        checkLead(node);
      }
    },

    checkEnd(made, { board }) {
      checkSame(coloured(made, 'white'), freed);
      const struck = spotsOf(board).filter(({ look }) => look === 'struck');
      checkSame(
        struck.map(({ id }) => nodeAt(id)),
        freed,
      );
    },
  };
};

export default referee;
