/** The student is the write barrier, and says of each store whether it adds to the remembered set. */
import type { Sentence, Step } from '../../../protocol';
import { code, say } from '../../../protocol/sentence';
import type { Board, Offer } from '../../core/board';
import type { Level, Puzzle } from '../../core/exercise';
import { assignmentTray, heldStill, slotAfter, type Assignment } from '../shared/assignments';
import { blockSpot, type Graph } from '../shared/graph';
import { named } from '../shared/words';
import { heapsBoard, type BoxDress } from './board';
import { isYoung, type Entry } from './survival';

export interface Store extends Assignment {
  place: Entry;
  /** By the run. */
  isRemembered: boolean;
}

export interface Stores {
  /** Just before the first. */
  step: Step;
  graph: Graph;
  stores: Store[];
}

/** Why a store is remembered or is not. Each is also the fault of saying otherwise. */
export const GROUNDS = [
  'young-holder',
  'integer',
  'old-value',
  'in-the-set',
  'old-to-young',
] as const;
type Ground = (typeof GROUNDS)[number];

export function groundOf({ place, old, value, integer }: Store): Ground {
  if (isYoung(place.from)) return 'young-holder';
  if (integer !== undefined) return 'integer';
  if (!value || !isYoung(value)) return 'old-value';
  return old && isYoung(old) ? 'in-the-set' : 'old-to-young';
}

const entriesOf = (done: Store[]): Entry[] =>
  done.filter(({ isRemembered }) => isRemembered).map(({ place }) => place);

/** `earlier` are the stores before it. */
function reasonFor(store: Store, earlier: Store[]): Sentence {
  const { place, old, value, integer } = store;
  const holder = named(place.from);
  const field = code(`${place.from.name}.${place.name}`);
  const stored = code(value?.name ?? integer ?? 'nil');
  const isListed = entriesOf(earlier).some(({ id }) => id === place.id);
  switch (groundOf(store)) {
    case 'young-holder':
      return say`${holder} is young. If it survives, the [[minor collection]] reads its fields
        anyway, so ${field} needs no entry.`;
    case 'integer':
      return say`${stored} is an integer. It points to nothing, so ${field} needs no entry.`;
    case 'old-value': {
      const stays = isListed ? ' The field’s earlier entry stays: no store takes one away.' : '';
      return say`${holder} and ${stored} are both old. A [[minor collection]] looks only for young
        blocks, so no entry is added for ${field}.${stays}`;
    }
    case 'in-the-set':
      return say`Before this store ${field} held ${named(old!)}, which is young, so the field must be
        in the set already. An entry names a field, not a value, so it serves for ${stored} too.`;
    case 'old-to-young':
      return isListed
        ? say`${holder} is old and ${stored} is young. ${field} is in the set, but held nothing young
          just before. The barrier never searches the set, so it adds a second entry.`
        : say`${holder} is old and ${stored} is young. A [[minor collection]] does not search old
          blocks, so it needs an entry for ${field} to find this pointer.`;
  }
}

const NOTE =
  'Not drawn: nil, an old block, and the local variables, which end before the collection.';

/** Before the store at `index`, which may be past the last. */
export function storesBoard({ graph, stores }: Stores, index: number, box?: BoxDress): Board {
  const done = stores.slice(0, index);
  const slot = (id: string): ReturnType<typeof slotAfter> => ({
    ...slotAfter(done, id),
    ...(id === stores[index]?.place.id && { look: 'about' }),
  });
  const board = heldStill(heapsBoard(graph, entriesOf(done), { box, slot }), graph, stores);
  return { ...board, panes: [assignmentTray(stores, index), ...board.panes], note: NOTE };
}

const YES: Offer = { act: 'remember', label: 'Add an entry' };
const NO: Offer = { act: 'pass', label: 'No entry' };

const RULE = say`The [[write barrier]] adds an entry when a field of an old block is given a young
  one. But if the field held a young block just before, it is in the set already.`;

/** The state is the number of stores judged. After the last it has no scene: the loss follows. */
export function judgingPuzzle(given: Stores, level: Level): Puzzle<number> {
  const { graph, stores } = given;
  const rightFor = (index: number): Offer => (stores[index].isRemembered ? YES : NO);
  const reasonAt = (index: number): Sentence => reasonFor(stores[index], stores.slice(0, index));
  const answerAt = (index: number): Sentence => {
    const { code: text, isRemembered } = stores[index];
    return say`${code(text)} adds ${isRemembered ? 'an' : 'no'} entry. ${reasonAt(index)}`;
  };
  const spotsAt = (index: number): string[] => {
    const { place, value } = stores[index];
    return [blockSpot(place.from), place.id, ...(value ? [blockSpot(value)] : [])];
  };
  const caveat =
    level === 3
      ? ' It looks at the block, the new value and the one overwritten, but never searches the set.'
      : ' That is how a minor collection finds young blocks that old ones hold.';
  return {
    step: given.step,
    start: 0,
    scene: (index) => ({
      task: say`${code(stores[index].code)} is about to run. Does the [[write barrier]] add an entry
        to the [[remembered set]]?${caveat}`,
      board: storesBoard(given, index, (block) =>
        block === stores[index].value ? { look: 'about' } : {},
      ),
      buttons: [YES, NO],
      step: stores[index].step,
    }),
    play: (index, { act }) =>
      act === rightFor(index).act
        ? { state: index + 1, said: answerAt(index) }
        : { fault: groundOf(stores[index]), reason: reasonAt(index), lit: spotsAt(index) },
    realMove: (index) => (index < stores.length ? { act: rightFor(index).act } : null),
    hints: (index) => [
      { text: RULE },
      {
        text: say`Which heap is ${named(stores[index].place.from)} in? Is the new value a young
          block? And what does the field hold now?`,
        lit: spotsAt(index),
      },
      { text: say`Press “${rightFor(index).label}”. ${reasonAt(index)}`, lit: spotsAt(index) },
    ],
    showing: (index) => ({ from: stores[index].step - 1, to: stores.at(-1)!.step, view: 'map' }),
    sheet() {
      const board = heapsBoard(graph, [], {});
      const task = say`These assignments run in order. Draw their arrows, and tick each that adds an
        entry to the remembered set.`;
      const answer = stores.map((_, index) => answerAt(index));
      const panes = [board.panes[0], assignmentTray(stores, 'all')];
      return [{ task, board: { ...board, panes, note: NOTE }, answer }];
    },
  };
}
