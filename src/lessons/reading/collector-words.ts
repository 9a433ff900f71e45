import { aboutOf } from '../../collectors/choice';
import type { CollectorChoice, LessonWords } from '../../protocol';

/** What the collector has to add to everyone's quantities and phrases. */
export const lessonWordsOf = async (choice: CollectorChoice): Promise<LessonWords> =>
  (await aboutOf(choice).lessons?.words?.())?.default ?? {};
