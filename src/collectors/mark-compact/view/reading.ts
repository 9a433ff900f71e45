/** What the view and the sentences both ask of the collector. */
import type { Scene } from '../../../explain/scene';
import { Colour, NULL, type Block } from '../../../memory/value';
import type { MarkCompact } from '../collector';
import { Pass } from '../events';

export const markCompactOf = ({ rt }: Scene): MarkCompact => rt.collector as MarkCompact;

/** Left white by marking, and waiting for the first pass; or just passed over by it. */
export const isCondemned = ({ host, slider, space }: MarkCompact, block: Block): boolean =>
  slider.pass === Pass.Addresses &&
  space.contains(block) &&
  host.memory.colourOf(block) !== Colour.Black;

/** From the first pass until the third comes to the block, and makes it white. Otherwise `NULL`. */
export const destinationOf = ({ host, slider }: MarkCompact, block: Block): Block =>
  host.memory.colourOf(block) === Colour.Black ? slider.newAddresses.get(block) : NULL;
