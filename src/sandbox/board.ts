/** A scene as the stage draws it, and what a press there means. */
import type { Board, Box, Move, Offer, Slot } from '../practice/core/board';
import type { BlockState } from '../protocol';
import { count } from '../protocol/sentence';
import { canChange, type Action } from './actions';
import { NIL } from './program';
import { blockNamed, type Block, type Holder, type Scene } from './scene';

const HOLDER = 'holder:';
const BLOCK = 'block:';

export const holderSpot = (name: string): string => HOLDER + name;
export const blockSpot = (name: string): string => BLOCK + name;

/** A press that changes nothing, and asks about a block or a root. */
export type Question = { kind: 'ask'; block: string } | { kind: 'ask'; holder: string };

const ASK: Offer = { act: 'ask', label: 'Why?' };

function offersOf(scene: Scene, holder: Holder): Offer[] {
  if (!canChange(holder)) return [ASK];
  const targets = scene.blocks.filter(({ name, path }) => path !== null && name !== holder.to);
  return [
    ...(holder.to === null ? [] : [{ act: 'cut', label: 'Cut' }]),
    { act: 'block', label: 'New block' },
    ...targets.map(({ name }) => ({ act: 'point', label: `Point to ${name}`, value: name })),
  ];
}

const slotOf = (scene: Scene, holder: Holder): Slot => ({
  id: holderSpot(holder.name),
  name: holder.label,
  ...(holder.to === null ? { text: NIL } : { to: blockSpot(holder.to) }),
  offers: offersOf(scene, holder),
});

/** The colours of a marking that is under way would mean nothing between two collections. */
const stateOf = ({ state }: Block): BlockState =>
  state === 'young' || state === 'leaked' || state === 'used' ? state : 'white';

const stateWordOf = ({ state, age }: Block): string =>
  age ?? (state === 'leaked' ? 'leaked' : 'in the heap');

function boxOf(scene: Scene, block: Block): Box {
  const { name, age, count, isGarbage, fields } = block;
  return {
    id: blockSpot(name),
    name,
    state: stateOf(block),
    ...(age === 'old' && { badge: age, badgeName: 'age' }),
    ...(count && { badge: count.text, badgeName: count.name }),
    ...(isGarbage && { look: 'struck' }),
    slots: fields.map((field) => slotOf(scene, field)),
    offers: [ASK],
  };
}

function noteOn({ blocks, strangers }: Scene): string {
  const counted = blocks.find((block) => block.count !== null)?.count;
  const others = strangers > 0 ? `, and ${count(strangers, 'other block')} of yours` : '';
  const leftOut = `Not drawn: a small block for each root and for the function${others}.`;
  return counted ? `A number is a block’s ${counted.name}. ${leftOut}` : leftOut;
}

export function boardOf(scene: Scene): Board {
  const boxes = scene.blocks.map((block) => boxOf(scene, block));
  const legend = new Map(scene.blocks.map((block) => [stateOf(block), stateWordOf(block)]));
  return {
    roots: scene.roots.map((root) => slotOf(scene, root)),
    panes: [{ kind: 'graph', zones: [{ boxes }] }],
    legend: [...legend].map(([state, text]) => ({ state, text })),
    note: noteOn(scene),
  };
}

export function meaningOf({ act, on = '', value }: Move): Action | Question {
  if (on.startsWith(BLOCK)) return { kind: 'ask', block: on.slice(BLOCK.length) };
  const holder = on.slice(HOLDER.length);
  if (act === 'point') return { kind: 'point', holder, block: String(value) };
  return act === 'block' || act === 'cut' ? { kind: act, holder } : { kind: 'ask', holder };
}

/** Of a drag from a root or field to a block. */
export const joining = (from: string, to: string): Action => ({
  kind: 'point',
  holder: from.slice(HOLDER.length),
  block: to.slice(BLOCK.length),
});

/** A block, and the pointers that lead to it. */
export const spotsTo = (scene: Scene, name: string): string[] => [
  ...(blockNamed(scene, name)?.path ?? []).map((holder) => holderSpot(holder.name)),
  blockSpot(name),
];
