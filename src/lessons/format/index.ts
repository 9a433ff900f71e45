export { LessonError } from './error';
export { MAX_SUBJECTS, parseMoment } from './expressions';
export { isLessonText, parseLesson } from './parse';
export { inlinesOf, leavesOf, parseInline, wordsOf } from './prose';
export type * from './types';
