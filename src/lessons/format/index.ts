export { LessonError } from './error';
export { isLessonText, parseLesson } from './parse';
export { inlinesOf, leavesOf, parseInline } from './prose';
export type * from './types';
