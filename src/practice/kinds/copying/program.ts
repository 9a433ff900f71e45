import type { Level, Program } from '../../core/exercise';
import type { Random } from '../../core/random';
import { childrenOf, isOnCycle } from '../shared/drawing';
import {
  drawSizedNodes,
  liveNodes,
  wordsOfNode,
  writeSizedNodes,
  type Arity,
  type SizedDrawing,
} from '../shared/sized-nodes';

const COMMENT = 'you copy';
/** Two rows on a phone. */
const MAX_WORDS = 24;

/** The live blocks, and the pointers that find their block already copied. */
const AIMS: Record<Level, { live: number[]; forwards: number[] }> = {
  1: { live: [5], forwards: [0] },
  2: { live: [5, 6], forwards: [1, 2] },
  3: { live: [6], forwards: [2, 3] },
};

function draw(level: Level, random: Random): SizedDrawing {
  const length = level === 1 ? random.int(6, 7) : random.int(7, 8);
  const arities = Array.from({ length }, () => random.pick<Arity>([0, 1, 2]));
  return drawSizedNodes(arities, level === 3, random);
}

function isGood(level: Level, drawing: SizedDrawing): boolean {
  if (drawing.nodes.reduce((sum, node) => sum + wordsOfNode(node), 0) > MAX_WORDS) return false;
  const live = [...liveNodes(drawing)];
  const forwards = drawing.roots.length + live.flatMap(childrenOf).length - live.length;
  if (!AIMS[level].live.includes(live.length) || !AIMS[level].forwards.includes(forwards)) {
    return false;
  }
  // With two pointers in one block, the order of its fields matters.
  if (!live.some((node) => childrenOf(node).length === 2)) return false;
  return live.some(isOnCycle) === (level === 3);
}

export function writeProgram(level: Level, random: Random): Program {
  const source = random.until(
    () => {
      const drawing = draw(level, random);
      return isGood(level, drawing) ? writeSizedNodes(drawing, COMMENT) : null;
    },
    (text) => text !== null,
  );
  return { source: source!, settings: { collector: 'copying', runParameters: 'h=80' } };
}
