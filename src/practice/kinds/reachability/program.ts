import type { Level, Program } from '../../core/exercise';
import type { Random } from '../../core/random';
import { childrenOf, isOnCycle, parentsOf, type DrawnNode } from '../shared/drawing';
import { writeProgram } from '../shared/program';
import { drawShape, hasItsPoint, type Shape } from '../shared/shapes';
import { minimumCuts, type Link } from './cuts';

const ending = (target: string): string[] => [
  `(* Find the garbage, then free ${target}. *)`,
  'let () = Gc.major ()',
];

export const targetIn = (source: string): string => source.match(/then free (\w)\./)![1];

/** The nodes that take this many cuts to free, and for which that makes the level's point. */
function targetsIn({ roots, nodes, live }: Shape, level: Level, cuts: number): DrawnNode[] {
  const links: Link<DrawnNode>[] = [
    ...roots.map(({ target }) => ({ from: null, to: target })),
    ...live.flatMap((from) => childrenOf(from).map((to) => ({ from, to }))),
  ];
  const makesPoint = (node: DrawnNode): boolean => {
    if (level === 1) return !childrenOf(roots[0].target).includes(node);
    if (level === 3 && !isOnCycle(node)) return false;
    if (cuts === 1) return parentsOf(node, live).length > 1;
    return level === 2 || parentsOf(node, nodes).length > cuts;
  };
  return live.filter((node) => makesPoint(node) && minimumCuts(links, node)[0]?.length === cuts);
}

export function write(level: Level, random: Random): Program {
  const cuts = level > 1 && random.chance(60) ? 2 : 1;
  const draw = (): string | null => {
    const shape = drawShape(level, random);
    const targets = hasItsPoint(shape, level) ? targetsIn(shape, level, cuts) : [];
    return targets.length > 0 ? writeProgram(shape, ending(random.pick(targets).name)) : null;
  };
  const source = random.until(draw, (text) => text !== null)!;
  return { source, settings: { collector: 'mark-sweep' } };
}
