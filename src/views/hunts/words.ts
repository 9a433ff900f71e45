/** The one thing that the panel says. */
import type { RunState } from '../../app';
import { HUNTS } from '../../hunts/list';
import type { OpenHunt, Standing } from '../../hunts/session';
import type { Sentence } from '../../protocol';
import { say, words } from '../../protocol/sentence';

/** What came of the last press of Run. */
export type Start = 'starting' | 'refused' | 'started';

export function startOf(state: RunState): Start {
  if (state.status !== 'idle') return 'starting';
  return state.failedAt === null ? 'started' : 'refused';
}

export interface Words {
  tone: 'plain' | 'hint' | 'missed' | 'met';
  heading: string;
  said: Sentence;
}

export function wordsOf(
  hunt: OpenHunt,
  standing: Standing,
  hint: number | null,
  start: Start,
): Words {
  const { title, about } = HUNTS[hunt.name];
  const plain = (said: Sentence): Words => ({ tone: 'plain', heading: `${title}.`, said });
  const missed = (said: Sentence): Words => ({ tone: 'missed', heading: 'Not yet.', said });
  const task = say`${about} Find the leak, edit the program and press Run. It must print what it did, and
    never have more than ${words(hunt.goalWords)} [[reachable]] at once.`;

  if (hint !== null) {
    const heading = `Hint ${hint + 1} of ${hunt.hints.length}.`;
    return { tone: 'hint', heading, said: hunt.hints[hint] };
  }
  if (start === 'refused') return missed(say`The program did not start: Output says why.`);

  if (start === 'starting') return plain(task);
  switch (standing.kind) {
    case 'measuring':
      return plain(say`Measuring this run…`);
    case 'error':
      return missed(say`This run could not be measured: ${standing.message}`);
    case 'otherSettings':
      return plain(say`This run is not measured. A hunt is judged as a file, on OCaml 4.14 and its
        own collector, at classroom scale and with no other settings.`);
  }
  const { verdict, isOriginal } = standing;
  if (verdict.isMet) {
    return { tone: 'met', heading: 'Solved, with the same output.', said: hunt.explanation };
  }
  return isOriginal && verdict.isOutputSame ? plain(task) : missed(verdict.said);
}
