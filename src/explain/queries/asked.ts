/**
 * The questions that wait for the user to ask. The first download does without this module, so
 * load it with `import()`.
 */
import type { Block } from '../../memory/value';
import type {
  BlockDetail,
  CallStackView,
  GraphRequest,
  HeapGraph,
  Liveness,
  NameDetail,
  Retention,
  RootGroup,
} from '../../protocol';
import { describeStack } from '../calls/rows';
import { dialectOf } from '../dialects';
import type { Scene } from '../scene';
import { buildGraph } from './graph';
import { inspect as inspectPresent } from './inspect';
import { describeName } from './name';
import { retention } from './retention';
import { whyAlive as whyPresentIsAlive } from './why';

/** An `Explainer`. */
interface Asked {
  roots(): RootGroup[];
  ask<Answer>(question: (scene: Scene) => Answer): Answer;
}

function about<Answer>(
  explainer: Asked,
  block: Block,
  question: (scene: Scene, present: Block) => Answer,
): Answer {
  return explainer.ask((scene) => {
    const present = scene.heap.present(block);
    return question(scene.focusedOn(present), present);
  });
}

export const inspect = (explainer: Asked, block: Block, firstField = 0): BlockDetail =>
  about(explainer, block, (scene, present) => inspectPresent(scene, present, firstField));

export const whyAlive = (explainer: Asked, block: Block): Liveness =>
  about(explainer, block, whyPresentIsAlive);

export const callStack = (
  explainer: Asked,
  opened: readonly number[] = [],
  thread?: number,
): CallStackView =>
  explainer.ask((scene) => {
    const view = describeStack(scene, opened, thread);
    return dialectOf(scene.rt.release).withFibers?.(scene, view, opened) ?? view;
  });

export const graph = (explainer: Asked, request: GraphRequest): HeapGraph =>
  explainer.ask((scene) => buildGraph(scene, explainer.roots(), request));

export const retainedBy = (explainer: Asked, rootKey: string): Retention | null =>
  explainer.ask((scene) => retention(scene, rootKey));

export const nameAt = (explainer: Asked, offset: number): NameDetail | null =>
  explainer.ask((scene) => describeName(scene, offset));
