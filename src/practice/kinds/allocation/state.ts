/** How far the student has got, and the stretch of heap as it then is. */
import type { Key, Request, SweptBlock } from './key';
import { endOf, type Extent, type Policy } from './policies';

export interface State {
  swept: number;
  /** The names of freed blocks that have become part of the hole before. */
  joined: readonly string[];
  placed: number;
}

export const START: State = { swept: 0, joined: [], placed: 0 };

/** A hole has the name of the block that was at its start. */
export interface Piece extends Extent {
  name: string;
  kind: 'unswept' | 'kept' | 'hole' | 'fragment' | 'new';
}

/** The sweep is done on the strip that next-fit goes on to use. */
export const spotOf = ({ name }: { name: string }, policy: Policy = 'next-fit'): string =>
  `${policy}:${name}`;

export function sweptPieces({ blocks }: Key, { swept, joined }: State): Piece[] {
  const pieces: Piece[] = [];
  for (const [index, { name, word, words, isDead }] of blocks.entries()) {
    const fate = isDead ? 'hole' : 'kept';
    if (joined.includes(name)) pieces[pieces.length - 1].words += words;
    else pieces.push({ name, word, words, kind: index < swept ? fate : 'unswept' });
  }
  return pieces;
}

/** After those of a policy's requests that have been placed. */
export function piecesUnder(policy: Policy, key: Key, state: State): Piece[] {
  const placed = key.requests.slice(0, state.placed).filter((each) => each.policy === policy);
  const cut = (pieces: Piece[], { chosen, name, word, words }: Request): Piece[] =>
    pieces.flatMap((piece): Piece[] => {
      if (piece.word !== chosen.word) return [piece];
      const left = piece.words - words;
      const rest: Piece = { ...piece, words: left, kind: left > 1 ? 'hole' : 'fragment' };
      return [...(left > 0 ? [rest] : []), { name, word, words, kind: 'new' }];
    });
  return placed.reduce(cut, sweptPieces(key, state));
}

/** Each hole that touches the one before it, with that one. */
export function touchingPairs(key: Key, state: State): [Piece, Piece][] {
  const holes = sweptPieces(key, state).filter(({ kind }) => kind === 'hole');
  return holes.slice(1).flatMap((hole, index): [Piece, Piece][] => {
    return endOf(holes[index]) === hole.word ? [[holes[index], hole]] : [];
  });
}

export const isSweeping = (key: Key, state: State): boolean =>
  state.swept < key.blocks.length || touchingPairs(key, state).length > 0;

export const blockAt = ({ blocks }: Key, word: number): SweptBlock =>
  blocks.find((block) => block.word === word)!;

export const holeSpot = (key: Key, { word }: Extent, policy?: Policy): string =>
  spotOf(blockAt(key, word), policy);
