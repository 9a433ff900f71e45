/** One sentence for each step: what happens, and why, in the program's own names. */
import type { Sentence } from '../../protocol';
import type { Narrators } from '../collector-words';
import type { Scene } from '../scene';
import { capitalised } from '../../protocol/sentence';

import { finaliserNarrators } from './finalisers';
import { outsideNarrators } from './outside';
import { tidied } from './phrases';
import { programNarrators, start } from './program';

import { weakNarrators } from './weak';

const SHARED: Narrators = {
  ...programNarrators,
  ...weakNarrators,
  ...finaliserNarrators,
  ...outsideNarrators,
};

function narrateAlone(scene: Scene): Sentence {
  const { kind, a, b, c } = scene.moment.event!;
  const narrator = scene.words.narrators[kind] ?? SHARED[kind];
  if (!narrator) throw new Error(`The collector has no narrator for its event ${kind}.`);
  return narrator(scene, a, b, c);
}

let narrateEvent = narrateAlone;

/** Call this before narrating a run that has steps of threads or locks. Most runs have none. */
export async function loadThreadNarration(): Promise<void> {
  const { narrateAmongThreads } = await import('./threads');
  narrateEvent = (scene) => narrateAmongThreads(scene, narrateAlone);
}

export const narrate = (scene: Scene): Sentence =>
  scene.moment.event === null ? start(scene) : capitalised(tidied(narrateEvent(scene)));
