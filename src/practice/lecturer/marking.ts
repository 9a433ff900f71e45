/** From what a class has handed in to a row for each student and exercise. */
import { beginAttempt, enter, marksOf, StrangeMove, type Marks } from '../core/attempt';
import type { Puzzle } from '../core/exercise';
import { keyOf, type ExerciseId } from '../core/names';
import type { DamagedWork, Work } from './moves';
import type { ExerciseSet } from './sets';

/** A file that cannot be read at all is one damaged work, and may have no name. */
export interface HandedIn {
  file: string;
  name: string;
  works: (Work | DamagedWork)[];
}

export interface Row {
  name: string;
  file: string;
  id: ExerciseId | null;
  /** Null where someone must look, so that it is in no sum. */
  marks: Marks | null;
  problems: string[];
}

const QUOTED_LETTERS = 200;

type PuzzleSource = (id: ExerciseId) => Promise<Puzzle>;
type Result = Pick<Row, 'marks' | 'problems'>;

const unmarked = (problem: string): Result => ({ marks: null, problems: [problem] });

async function replayed({ id, entries }: Work, puzzleFor: PuzzleSource): Promise<Result> {
  let latest: unknown;
  try {
    let attempt = beginAttempt(await puzzleFor(id));
    for (const entry of entries) attempt = enter(attempt, (latest = entry));
    return { marks: marksOf(attempt), problems: [] };
  } catch (error) {
    const { message } = error as Error;
    return error instanceof StrangeMove
      ? unmarked(`${message} It is ${JSON.stringify(latest).slice(0, QUOTED_LETTERS)}.`)
      : unmarked(`Camlscope failed to replay it: ${message}`);
  }
}

/** A student may save several files, and not type their name quite the same way in each. */
function byStudent(files: HandedIn[]): HandedIn[][] {
  const students = new Map<string, HandedIn[]>();
  for (const each of files) {
    const key = each.name.normalize().trim().replace(/\s+/g, ' ').toLowerCase();
    students.set(key, [...(students.get(key) ?? []), each]);
  }
  return [...students.values()];
}

/** Only the lecturer can say which counts, or whether two students share a name. */
function flagRepeats(rows: Row[]): void {
  for (const row of rows) {
    const key = row.id && keyOf(row.id);
    const other = rows.find((each) => each !== row && each.id && keyOf(each.id) === key);
    if (other) row.problems.push(`This name has the same exercise again, in ${other.file}.`);
  }
}

async function rowsOfStudent(
  files: HandedIn[],
  puzzleFor: PuzzleSource,
  set: ExerciseSet | null,
): Promise<Row[]> {
  const { name } = files[0];
  const setKeys = set?.exercises.map(keyOf) ?? [];
  const rows: Row[] = [];
  for (const { file, works } of files) {
    for (const work of works) {
      let result: Result;
      if ('problem' in work) result = unmarked(work.problem);
      else if (set && !setKeys.includes(keyOf(work.id))) result = unmarked('Not in the set.');
      else result = await replayed(work, puzzleFor);
      rows.push({ name, file, id: work.id, ...result });
    }
  }
  flagRepeats(rows);

  // With nothing of theirs read, nothing is known to be missing.
  const seen = new Set(rows.flatMap(({ id }) => (id ? keyOf(id) : [])));
  if (!set || seen.size === 0) return rows;
  for (const id of set.exercises.filter((each) => !seen.has(keyOf(each)))) {
    const { marks, problems } = await replayed({ id, entries: [] }, puzzleFor);
    rows.push({ name, file: '', id, marks, problems: ['Not handed in.', ...problems] });
  }
  const placeOf = ({ id }: Row): number => {
    const place = id ? setKeys.indexOf(keyOf(id)) : -1;
    return place < 0 ? setKeys.length : place;
  };
  return rows.sort((a, b) => placeOf(a) - placeOf(b));
}

/** Asks `pose` once for each exercise. Students are in the order of their first files. */
export async function markAll(
  files: HandedIn[],
  pose: PuzzleSource,
  set: ExerciseSet | null = null,
): Promise<Row[]> {
  const puzzles = new Map<string, Promise<Puzzle>>();
  const puzzleFor: PuzzleSource = (id) => {
    if (!puzzles.has(keyOf(id))) puzzles.set(keyOf(id), pose(id));
    return puzzles.get(keyOf(id))!;
  };
  const rows: Row[] = [];
  for (const student of byStudent(files)) {
    rows.push(...(await rowsOfStudent(student, puzzleFor, set)));
  }
  return rows;
}
