import type { Level, Program } from '../../core/exercise';
import type { Random } from '../../core/random';
import { writeProgram } from '../shared/program';
import { drawShape, hasItsPoint } from '../shared/shapes';

const ENDING = ['(* You mark for this collection. *)', 'let () = Gc.major ()'];

export function write(level: Level, random: Random): Program {
  const draw = (): string | null => {
    const shape = drawShape(level, random);
    return hasItsPoint(shape, level) ? writeProgram(shape, ENDING) : null;
  };
  const source = random.until(draw, (text) => text !== null)!;
  return { source, settings: { collector: 'mark-sweep' } };
}
