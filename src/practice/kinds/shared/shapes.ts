/** The graphs of the exercises on tracing: trees, then sharing, then cycles. */
import type { Level } from '../../core/exercise';
import type { Random } from '../../core/random';
import {
  childrenOf,
  growTrees,
  isOnCycle,
  join,
  letteredNodes,
  parentsOf,
  rootsFor,
  spread,
  type Drawing,
  type DrawnNode,
} from './drawing';

export interface Shape extends Drawing {
  live: DrawnNode[];
  garbage: DrawnNode[];
}

/** A pointer that closes a cycle, or else one that does not. */
function addPointer(nodes: DrawnNode[], closesCycle: boolean, random: Random): void {
  const from = random.pick(nodes);
  const targets = nodes.filter((node) => spread([node]).has(from) === closesCycle);
  join([from], targets, random);
}

/** It may miss the point of its level: see `hasItsPoint`. */
export function drawShape(level: Level, random: Random): Shape {
  const liveCount = level === 1 ? 4 : random.int(5, 6);
  const nodes = letteredNodes(liveCount + (level === 3 ? 3 : 2), random);
  const [live, garbage] = [nodes.slice(0, liveCount), nodes.slice(liveCount)];
  const rootCount = level === 1 ? 1 : random.int(1, 2);
  growTrees(live, rootCount, random);
  growTrees(garbage, level === 1 && random.chance(20) ? 2 : 1, random);
  if (level > 1) {
    for (let extra = random.int(1, 2); extra > 0; extra--) addPointer(live, false, random);
    join(garbage, live, random);
  }
  if (level === 3) {
    addPointer(live, true, random);
    addPointer(garbage, true, random);
  }
  return { roots: rootsFor(live.slice(0, rootCount)), nodes, live, garbage };
}

export function hasItsPoint({ live, garbage }: Shape, level: Level): boolean {
  if (level === 1) return true;
  const isShared = live.some((node) => parentsOf(node, live).length > 1);
  const pointsToLive = garbage.flatMap(childrenOf).some((node) => live.includes(node));
  const hasCycles = live.some(isOnCycle) && garbage.some(isOnCycle);
  return isShared && pointsToLive && (level === 2 || hasCycles);
}
