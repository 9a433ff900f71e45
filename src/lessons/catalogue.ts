/** The course: each folder here that is named `NN-id` holds one lesson. */
import { parseLesson, type Lesson } from './format';

export interface CourseLesson {
  /** Progress is stored under this, so it must never change. */
  id: string;
  number: number;
  lesson: Lesson;
}

const FILES = import.meta.glob<string>('./[0-9]*/guide.lesson', {
  query: '?raw',
  import: 'default',
  eager: true,
});

export const COURSE: readonly CourseLesson[] = Object.entries(FILES)
  .map(([path, text]) => {
    const [, number, id] = /(\d+)-([^/]+)/.exec(path)!;
    return { id, number: Number(number), lesson: parseLesson(text) };
  })
  .sort((a, b) => a.number - b.number);
