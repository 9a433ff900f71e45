/** The lesson that is open. This file is on the first screen; the rest of the folder is not. */
import { create } from 'zustand';
import { messageOf, notify, usePage } from '../app';
import type { BlockId, Sentence } from '../protocol';
import type { Lesson } from './format';
import type { Scene } from './reading/reader';

/** `reason` says why a wrong answer is wrong, and is null for a right one. */
export type Answer =
  | { kind: 'choice'; choice: number; right: boolean; reason: Sentence | null }
  | { kind: 'click'; block: BlockId; right: boolean; reason: Sentence | null }
  | { kind: 'shown'; blocks: number };

export interface LessonState {
  lesson: Lesson | null;
  /** For a lesson of the course. */
  course: { id: string; number: number; next: string | null } | null;
  index: number;
  /** The stop is being looked for in its run. */
  busy: boolean;
  /** Good for as long as the run store has this `revision`. Null for an experiment not yet tried. */
  scene: (Scene & { revision: number }) | null;
  /** What the stop's words quote from its run. An experiment has them before it is tried. */
  figures: Scene['figures'] | null;
  /** Why the stop could not be shown. */
  failure: string | null;
  /** By the index of the stop. */
  answers: Readonly<Record<number, Answer | undefined>>;
}

export const NO_LESSON: Readonly<LessonState> = {
  lesson: null,
  course: null,
  index: 0,
  busy: false,
  scene: null,
  figures: null,
  failure: null,
  answers: {},
};

export const useLesson = create<LessonState>(() => NO_LESSON);

/** Leaves the program as it is. */
export function closeLesson(): void {
  useLesson.setState(NO_LESSON);
  usePage.setState({ panel: null });
}

/** Fetches the course, and opens one of its lessons where the user left it. */
export async function openCourseLesson(
  ...args: Parameters<typeof import('./course').takeLesson>
): Promise<void> {
  try {
    await (await import('./course')).takeLesson(...args);
  } catch (error) {
    notify(`Could not open the lesson: ${messageOf(error)}`, { tone: 'error' });
  }
}
