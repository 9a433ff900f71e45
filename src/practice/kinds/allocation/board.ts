/** One strip while the student sweeps, and then one for each policy that has had its turn. */
import type { BlockState } from '../../../protocol';
import type { Board, Offer, StripPane } from '../../core/board';
import type { Key } from './key';
import { POLICIES, endOf, type Policy } from './policies';
import { isSweeping, piecesUnder, spotOf, sweptPieces, type Piece, type State } from './state';

type Offers = Partial<Record<Piece['kind'], Offer[]>>;

const SWEEP_OFFERS: Offers = {
  unswept: [
    { act: 'keep', label: 'Keep' },
    { act: 'free', label: 'Free' },
  ],
  hole: [{ act: 'merge', label: 'Merge' }],
};
const PLACE_OFFERS: Offers = { hole: [{ act: 'place', label: 'Cut from this hole' }] };

const NOTE = 'Sizes count the header. The rest of the heap is full.';

const TITLES: Record<Policy, string> = {
  'next-fit': 'Next-fit',
  'first-fit': 'First-fit',
  'best-fit': 'Best-fit',
};

function nameOf({ kind, name, words }: Piece): string {
  if (kind === 'fragment') return '';
  return kind === 'hole' ? String(words) : name;
}

function stateOf({ blocks }: Key, { kind, name }: Piece): BlockState {
  if (kind === 'hole') return 'free';
  if (kind === 'fragment') return 'fragment';
  const isMarked = kind === 'unswept' && blocks.some((each) => each.name === name && !each.isDead);
  return isMarked ? 'black' : 'white';
}

function stripOf(key: Key, pieces: Piece[], offers: Offers, policy?: Policy): StripPane {
  return {
    kind: 'strip',
    title: policy ? TITLES[policy] : 'Major heap',
    firstWord: pieces[0].word,
    boxes: pieces.map((piece) => ({
      id: spotOf(piece, policy),
      name: nameOf(piece),
      state: stateOf(key, piece),
      words: piece.words,
      slots: [],

      ...(piece.kind === 'new' && { look: 'chosen' }),
      offers: offers[piece.kind],
    })),
  };
}

export function sweepBoard(key: Key, state: State, hasOffers = true): Board {
  const word = key.blocks.at(state.swept)?.word ?? endOf(key.blocks.at(-1)!);
  const strip = stripOf(key, sweptPieces(key, state), hasOffers ? SWEEP_OFFERS : {});
  return {
    roots: [],
    panes: [{ ...strip, cursors: [{ id: 'sweeper', name: 'sweeper', word }] }],
    legend: [
      { state: 'black', text: 'marked: live' },
      { state: 'white', text: 'unmarked; a kept block is unmarked again' },
      { state: 'free', text: 'hole, with its size' },
    ],
    note: NOTE,
  };
}

function policyStrip(policy: Policy, key: Key, state: State, offers: Offers): StripPane {
  const strip = stripOf(key, piecesUnder(policy, key, state), offers, policy);
  if (policy !== 'next-fit') return strip;
  const last = key.requests.slice(0, state.placed).findLast((each) => each.policy === policy);
  const cursor = last ? last.cursorAfter : key.requests[0].ranked[0];
  return { ...strip, cursors: cursor && [{ id: 'cursor', name: 'cursor', word: cursor.word }] };
}

/** With no `active` policy, all three, and no offers. */
export function placeBoard(key: Key, state: State, active?: Policy): Board {
  const policies = active ? POLICIES.slice(0, POLICIES.indexOf(active) + 1) : POLICIES;
  const panes = policies.map((policy) =>
    policyStrip(policy, key, state, policy === active ? PLACE_OFFERS : {}),
  );
  const hasFragment = panes.some(({ boxes }) => boxes.some((box) => box.state === 'fragment'));
  return {
    roots: [],
    panes,
    legend: [
      { state: 'white', text: 'in use' },
      { state: 'free', text: 'hole, with its size' },
      ...(hasFragment ? [{ state: 'fragment', text: 'fragment' } as const] : []),
    ],
    note: NOTE,
  };
}

export const boardOf = (key: Key, state: State): Board =>
  isSweeping(key, state)
    ? sweepBoard(key, state)
    : placeBoard(key, state, key.requests.at(state.placed)?.policy);
