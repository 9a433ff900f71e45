/**
 * Lessons. Load this module with `import()`; `./state` alone is small enough for the first screen.
 *
 * - `format/` parses a lesson's file, and `reading/` finds its stops and their subjects in a run.
 * - `reasons/` says why a wrong answer is wrong.
 * - `session.ts` drives the page through one, and `catalogue.ts` lists the course.
 */
export { isLessonText, LessonError, parseLesson, type Lesson } from './format';
export { openLesson, turnStop } from './session';
export { closeLesson, openCourseLesson, useLesson } from './state';
