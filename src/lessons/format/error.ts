/** A fault in a lesson's text. The message is for its author. */
export class LessonError extends Error {}

const QUOTED_LENGTH = 60;

export const quoted = (text: string): string =>
  `“${text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text}”`;

export const errorAt = (line: number, message: string): LessonError =>
  new LessonError(`Line ${line} of the lesson: ${message}`);

/** Adds the line to whatever `read` complains of. */
export function onLine<T>(line: number, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof LessonError ? errorAt(line, error.message) : error;
  }
}
