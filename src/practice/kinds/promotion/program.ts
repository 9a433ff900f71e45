/**
 * The young nodes and the helper functions stay within half of the classroom's minor heap, which is
 * where OCaml could start a collection that the program has not asked for.
 */
import type { Level, Program } from '../../core/exercise';
import type { Random } from '../../core/random';
import { growTrees, join, letteredNodes, rootsFor, type Drawing } from '../shared/drawing';
import { writeProgram } from '../shared/program';

const ENDING = ['(* What survives this collection? *)', 'let () = Gc.minor ()'];

function drawYoung(random: Random): Drawing {
  const nodes = letteredNodes(6, random);
  const live = nodes.slice(0, random.int(3, 4));
  const garbage = nodes.slice(live.length);
  const rootCount = random.int(1, 2);
  growTrees(live, rootCount, random);
  growTrees(garbage, random.int(1, garbage.length - 1), random);
  return { roots: rootsFor(live.slice(0, rootCount)), nodes };
}

/** Each group of young nodes is a tree, held in one way. Null if a pointer has found no field. */
function drawGenerations(level: Level, random: Random): Drawing | null {
  const hasDeadHolder = level === 3;
  const sizes = [
    hasDeadHolder ? random.int(1, 2) : random.int(2, 3),
    hasDeadHolder ? 1 : 0,
    random.int(1, 2),
    hasDeadHolder ? random.int(1, 2) : 0,
    random.int(1, 2),
    random.int(1, 2),
  ];
  const total = sizes.reduce((sum, size) => sum + size);
  if (total < 7 || total > level + 6 || total - sizes[0] - sizes[1] > 6) return null;
  const nodes = letteredNodes(total, random);
  const unused = [...nodes];
  const groups = sizes.map((size) => unused.splice(0, size));
  for (const group of groups) growTrees(group, 1, random);
  const [old, oldGarbage, remembered, keptByGarbage, rooted, dying] = groups;
  for (const node of [...old, ...oldGarbage]) node.isOld = true;
  const joins = [join(old, [remembered[0]], random)];
  if (hasDeadHolder) {
    joins.push(join(oldGarbage, [keptByGarbage[0]], random));
    joins.push(join(dying, [...remembered, ...rooted], random));
  }
  if (random.chance(40)) join([...remembered, ...rooted], [old[0]], random);
  return joins.includes(false) ? null : { roots: rootsFor([old[0], rooted[0]]), nodes };
}

export function write(level: Level, random: Random): Program {
  const draw = (): string | null => {
    const drawing = level === 1 ? drawYoung(random) : drawGenerations(level, random);
    return drawing && writeProgram(drawing, ENDING);
  };
  return { source: random.until(draw, (text) => text !== null)!, settings: {} };
}
