import type { Level, Program } from '../../core/exercise';
import type { Random } from '../../core/random';
import { childrenOf, type DrawnNode } from '../shared/drawing';
import {
  drawSizedNodes,
  liveNodes,
  wordsOfNode,
  writeSizedNodes,
  type Arity,
  type SizedDrawing,
} from '../shared/sized-nodes';

const COMMENT = 'you compact';
const LIVE_BLOCKS: Record<Level, number[]> = { 1: [4, 5], 2: [5, 6], 3: [5] };
const MAX_POINTERS = 7;

function draw(level: Level, random: Random): SizedDrawing {
  const onlyArity = random.pick<Arity>([1, 1, 2]);
  const length = level === 2 ? 8 : random.int(level === 1 ? 6 : 7, level === 1 ? 7 : 8);
  const arities = Array.from({ length }, () =>
    level === 1 ? onlyArity : random.pick<Arity>([0, 1, 2]),
  );
  return drawSizedNodes(arities, level === 3 && random.chance(50), random);
}

function isGood(level: Level, drawing: SizedDrawing): boolean {
  const { nodes, roots } = drawing;
  const live = liveNodes(drawing);
  if (!LIVE_BLOCKS[level].includes(live.size)) return false;
  // Garbage lies before two different live blocks, so they do not all slide equally far.
  const fates = nodes.map((node) => (live.has(node) ? 'L' : 'd')).join('');
  if (!/dL+d+L/.test(fates)) return false;
  if (level === 1) return true;
  if (new Set(nodes.filter((node) => live.has(node)).map(wordsOfNode)).size < 3) return false;
  const moving = new Set<DrawnNode>(
    nodes.slice(fates.indexOf('d')).filter((node) => live.has(node)),
  );
  if (level === 2) return moving.size >= 4;
  const targets = [...live].flatMap(childrenOf);
  const changing = targets.filter((target) => moving.has(target));
  const staying = live.size - moving.size;
  return staying > 0 && changing.length >= 2 && roots.length + targets.length <= MAX_POINTERS;
}

export function writeProgram(level: Level, random: Random): Program {
  const source = random.until(
    () => {
      const drawing = draw(level, random);
      return isGood(level, drawing) ? writeSizedNodes(drawing, COMMENT) : null;
    },
    (text) => text !== null,
  );
  return { source: source!, settings: { collector: 'mark-compact', runParameters: 'h=48' } };
}
