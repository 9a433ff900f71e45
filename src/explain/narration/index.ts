/** One sentence for each step: what happens, and why, in the program's own names. */
import type { Sentence } from '../../protocol';
import type { Narrators } from '../collector-words';
import type { Scene } from '../scene';
import { capitalised } from '../sentence';

import { finaliserNarrators } from './finalisers';
import { outsideNarrators } from './outside';
import { tidied } from './phrases';
import { programNarrators, start } from './program';
import { threadNarrators } from './threads';
import { weakNarrators } from './weak';

const SHARED: Narrators = {
  ...programNarrators,
  ...weakNarrators,
  ...finaliserNarrators,
  ...outsideNarrators,

  ...threadNarrators,
};

export function narrate(scene: Scene): Sentence {
  const { event } = scene.moment;
  if (event === null) return start(scene);
  const narrator = scene.words.narrators[event.kind] ?? SHARED[event.kind];
  if (!narrator) throw new Error(`The collector has no narrator for its event ${event.kind}.`);
  return capitalised(tidied(narrator(scene, event.a, event.b, event.c)));
}
