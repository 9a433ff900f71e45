/** One sentence for each step: what happens, and why, in the program's own names. */
import type { Sentence } from '../../protocol';
import type { Scene } from '../scene';
import { capitalised } from '../sentence';
import { finaliserNarrators } from './finalisers';
import { markNarrators } from './marking';
import { minorNarrators } from './minor';
import type { Narrators } from './narrator';
import { outsideNarrators } from './outside';
import { pacingNarrators } from './pacing';
import { tidied } from './phrases';
import { programNarrators, start } from './program';
import { spaceNarrators } from './space';
import { weakNarrators } from './weak';

const NARRATORS: Narrators = {
  ...programNarrators,
  ...minorNarrators,
  ...pacingNarrators,
  ...markNarrators,
  ...weakNarrators,
  ...spaceNarrators,
  ...finaliserNarrators,
  ...outsideNarrators,
};

export function narrate(scene: Scene): Sentence {
  const { event } = scene.moment;
  if (event === null) return start(scene);
  return capitalised(tidied(NARRATORS[event.kind](scene, event.a, event.b, event.c)));
}
