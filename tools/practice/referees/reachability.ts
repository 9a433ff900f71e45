/** Judges picks by the program's text and cuts by a maximum flow, and runs the program with a cut. */
import assert from 'node:assert/strict';
import { spotsOf, type Move } from '../../../src/practice/core/board';
import type { Referee } from '../referee';
import { checkPath, checkSame, namesIn, parts, textOf } from './graphs/claims';
import { maximumFlow } from './graphs/flow';
import { lettersAt } from './graphs/steps';
import {
  checkPicture,
  checkShape,
  closure,
  holders,
  nodeAt,
  onCycles,
  readText,
  type Edge,
} from './graphs/text';

/** The program finds its own fields by name, since its variables are out of scope by then. */
function withCuts(source: string, roots: Edge[], cuts: Edge[]): string {
  const stores = cuts.map(
    ({ from, name }) => `if r.name = '${from}' then r${name.slice(1)} <- Nil;`,
  );
  const cutting = `let () =
    let rec visit seen = function
      | Node r when not (List.mem r.name seen) ->
        visit (r.name :: seen) r.left; visit (r.name :: seen) r.right; ${stores.join(' ')}
      | _ -> () in
    List.iter (visit []) [${roots.map(({ name }) => name).join('; ')}]
    let () = Gc.major ()`;
  return source.replace('let () = Gc.major ()', cutting);
}

const referee: Referee = async ({ level, program, run, step, scene, runOther }) => {
  const graph = readText(program.source);
  const { nodes, edges } = graph;
  checkPicture(graph, scene);
  checkShape(graph, level);
  const live = closure(edges);
  const garbage = nodes.filter((node) => !live.includes(node));
  checkSame(await lettersAt(run, step, 'sweepFree'), garbage);

  const [target] = parts(program.source, /free (.)\. \*\)/);
  const minimum = maximumFlow(edges, target);
  assert.ok(minimum > 0 && !holders(graph, target).includes(null));
  const liveHolders = holders(graph, target).filter((from) => live.includes(from!));
  if (level > 1) assert.ok(minimum > 1 || liveHolders.length > 1, 'One pointer holds the target.');
  if (level === 3) {
    assert.ok(onCycles(graph).includes(target) && minimum < holders(graph, target).length);
  }

  const picksIn = (made: Move[]): string[] =>
    made.filter(({ act }) => act === 'pick').map(({ on }) => nodeAt(on));
  const cutsIn = (made: Move[]): Edge[] =>
    edges.filter(({ spot }) => made.some(({ on }) => on === spot));
  const leftBy = (made: Move[]): Edge[] => edges.filter((edge) => !cutsIn(made).includes(edge));
  let endings = 0;

  return {
    isLegal(made, move, { task }) {
      if (move.act === 'pick') return garbage.includes(nodeAt(move.on));
      if (move.act === 'done') return picksIn(made).length === garbage.length;
      assert.match(textOf(task), new RegExp(`make \`${target}\` garbage.* it takes ${minimum}\\b`));
      const next = [...made, move];
      return maximumFlow(leftBy(next), target) + cutsIn(next).length === minimum;
    },

    checkReason(made, move, { fault, reason, lit }) {
      const text = textOf(reason);
      if (move.act === 'pick') {
        assert.equal(fault, 'reachable');
        const [node, path] = parts(text, /^`(.)` is still reached (.+)$/);
        assert.equal(node, nodeAt(move.on));
        checkPath(graph, path, node, lit);
      } else if (move.act === 'done') {
        assert.equal(fault, 'garbage-left');
        const [node, held] = parts(text, /Look at `(.)`: (.+?) to it/);
        assert.ok(garbage.includes(node) && !picksIn(made).includes(node));
        checkSame(namesIn(held), holders(graph, node));
      } else {
        const from = cutsIn([move])[0].from!;
        assert.equal(fault, garbage.includes(from) ? 'cuts-garbage' : 'wasted-cut');
        assert.equal(
          text.match(/^`(.)` is garbage/)?.[1],
          garbage.includes(from) ? from : undefined,
        );
        const left = { ...graph, edges: leftBy([...made, move]) };
        const ways = parts(text, new RegExp(`\`${target}\` would .+? (from .+)`))[0].split(';');
        const fields = ways.flatMap((way) => checkPath(left, way, target, lit).slice(1));
        assert.equal(ways.length, minimum - cutsIn(made).length);
        assert.equal(new Set(fields).size, fields.length, 'The paths share a field.');
      }
    },

    async checkEnd(made, { board }) {
      const struck = spotsOf(board)
        .filter(({ id, look }) => look === 'struck' && id.startsWith('block:'))
        .map(({ id }) => nodeAt(id));
      const stillLive = closure(leftBy(made));
      checkSame(
        struck,
        nodes.filter((node) => !stillLive.includes(node)),
      );
      assert.ok(struck.includes(target) && cutsIn(made).length === minimum);
      // A run is dear, so only one ending gets one: the first that was chosen at random.
      if (++endings !== 2) return;
      const roots = edges.filter(({ from }) => from === null);
      // With room to spare, the last collection is the only one.
      const other = await runOther(withCuts(program.source, roots, cutsIn(made)), {
        runParameters: 'h=1000',
      });
      const filters = [{ events: ['collectionStart'] }];
      const start = (await other.find({ from: 0, direction: 'forward', filters }))!;
      checkSame(await lettersAt(other, start, 'sweepFree'), struck);
    },
  };
};

export default referee;
