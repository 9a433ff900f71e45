/**
 * A run is the same with these inlined as with them called. So only translations inline them,
 * and they are not in the page's first download, but come with `primitives/further.ts`.
 */
import { Inlining, addInlined } from '.';
import { bigarrayPrimitives } from './bigarrays';
import { comparisons } from './comparison';
import { otherFloatPrimitives } from './floats';
import { hashPrimitives } from './hash';
import { integerPrimitives } from './integers';
import { randomPrimitives } from './random';
import { statisticsPrimitives } from './statistics';
import { stringPrimitives } from './strings';
import { structurePrimitives } from './structures';

export function inlineFurtherPrimitives(): void {
  const primitives = {
    ...bigarrayPrimitives,
    ...comparisons,
    ...hashPrimitives,
    ...integerPrimitives,
    ...otherFloatPrimitives,
    ...randomPrimitives,
    ...statisticsPrimitives,
    ...stringPrimitives,
    ...structurePrimitives,
  };
  addInlined(primitives, Inlining.All, true);
}
