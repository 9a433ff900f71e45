import type { GcEvent } from '../../../runtime/events';
import type { Sentence } from '../../../worker/protocol';
import type { Scene } from '../scene';

/** Takes the event's three numbers, as `runtime/events.ts` names them. */
export type Narrator = (scene: Scene, a: number, b: number, c: number) => Sentence;

export type Narrators = Record<GcEvent, Narrator>;
