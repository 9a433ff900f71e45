/** What the view and the sentences both ask of the collector. */
import type { Scene } from '../../../explain/scene';
import { Colour, NULL, type Block } from '../../../memory/value';
import type { MarkSweep } from '../collector';
import type { Barrier } from '../incremental/barriers';
import { IncrementalMarkSweep } from '../incremental/collector';
import type { Loss } from '../incremental/loss';
import { NoBarrier } from '../incremental/no-barrier';

export const markSweepOf = ({ rt }: Scene): MarkSweep => rt.collector as MarkSweep;

export function phaseOf({ isMarking, sweeper }: MarkSweep): 'idle' | 'mark' | 'sweep' {
  if (isMarking) return 'mark';
  return sweeper.cursor === NULL ? 'idle' : 'sweep';
}

/** Null if marking stops the world. */
export const barrierOf = (gc: MarkSweep): Barrier | null =>
  gc instanceof IncrementalMarkSweep ? gc.barrier : null;

export const isInTurns = (gc: MarkSweep): boolean =>
  gc instanceof IncrementalMarkSweep && gc.isInTurns;

export function lossOf(gc: MarkSweep): Loss | null {
  const barrier = barrierOf(gc);
  return barrier instanceof NoBarrier ? barrier.loss : null;
}

/** Left white by marking, and waiting for the sweeper; or just swept. */
export function isCondemned({ host, space, sweeper }: MarkSweep, block: Block): boolean {
  if (sweeper.cursor === NULL || !space.contains(block)) return false;
  const colour = host.memory.colourOf(block);
  return colour === Colour.Blue || (colour === Colour.White && sweeper.isAhead(block));
}
