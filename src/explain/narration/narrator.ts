import type { EventNumber } from '../../machine/events';
import type { Sentence } from '../../protocol';
import type { Scene } from '../scene';

/** Takes the event's three numbers, as `machine/events.ts` names them. */
export type Narrator = (scene: Scene, a: number, b: number, c: number) => Sentence;

export type Narrators = Record<EventNumber, Narrator>;
