/** The second part: cut each request from a hole, under one policy after another. */
import type { Sentence } from '../../../protocol';
import { capitalised, say, words } from '../../../protocol/sentence';
import type { Move } from '../../core/board';
import type { Hint, Refusal, Verdict } from '../../core/exercise';
import { listed, named } from '../shared/words';
import type { Key, Request } from './key';
import { POLICIES, isTie, wrapsRound, type Hole, type Policy } from './policies';
import { holeSpot, type State } from './state';

const TERMS: Record<Policy, Sentence> = {
  'next-fit': say`[[Next-fit|next-fit]]`,
  'first-fit': say`[[First-fit|first-fit]]`,
  'best-fit': say`[[Best-fit|best-fit]]`,
};

const TAKES: Record<Policy, string> = {
  'next-fit': 'the first hole that fits, from its cursor on',
  'first-fit': 'the first hole that fits',
  'best-fit': 'the smallest hole that fits',
};

const RULES: Record<Policy, string> = {
  'next-fit':
    'Next-fit searches on from its cursor, where its last search ended, and goes round to the start if it must. It takes the first hole that is large enough.',
  'first-fit':
    'First-fit starts every search at the lowest address, and takes the first hole that is large enough.',
  'best-fit':
    'Best-fit takes the smallest hole that is large enough, wherever it lies. That spares the large ones.',
};

export const TIE_RULE = 'Of equal holes it takes the newest leftover of a cut, or else the lowest.';

const holeWords = ({ word, words }: Hole): Sentence => say`the hole of ${words} at word ${word}`;

export const hasTie = (request: Request): boolean =>
  request.policy === 'best-fit' && isTie(request);

export function placeTask(key: Key, { placed }: State): Sentence {
  const request = key.requests[placed];
  const { policy } = request;
  const isNewStrip = placed > 0 && key.requests[placed - 1].policy !== policy;
  const opening = isNewStrip && !hasTie(request) ? 'The same holes again. ' : '';
  const tie = hasTie(request) ? ` ${TIE_RULE}` : '';
  return say`${opening}${TERMS[policy]} takes ${TAKES[policy]}.${tie} ${named(request)} needs
    ${words(request.words)}: press its hole, in the ${policy} strip.`;
}

function whyNot(request: Request, hole: Hole): Refusal {
  const { policy, chosen, ranked } = request;
  const name = named(request);
  if (hole.words < request.words) {
    const reason = say`${name} needs ${words(request.words)}, and ${holeWords(hole)} is too small.
      A block must lie in one piece.`;
    return { fault: 'too-small', reason };
  }
  const fits = say`${name} would fit in ${holeWords(hole)}`;
  if (policy === 'next-fit') {
    const reason = say`${fits}, but next-fit searches on from its cursor, at word ${ranked[0].word},
      and meets another that is large enough before it comes ${
        hole.word < ranked[0].word ? 'round ' : ''
      }to this one.`;
    return { fault: 'not-next', reason, lit: ['cursor'] };
  }
  if (policy === 'first-fit') {
    const reason = say`${fits}, but first-fit starts every search at the lowest address, and an
      earlier hole is large enough.`;
    return { fault: 'not-first', reason };
  }
  if (hole.words > chosen.words) {
    const reason = say`${fits}, with ${hole.words - request.words} to spare, but a smaller hole is
      large enough too.`;
    return { fault: 'not-smallest', reason };
  }
  const order = chosen.cutFor
    ? 'The newest leftover of a cut goes to the front of that list.'
    : 'The sweeper has put that list in address order.';
  const reason = say`The size is right, but ${holeWords(hole)} is not first on the [[free list]] for
    that size. ${order}`;
  return { fault: 'tie', reason };
}

export function cutWords({ chosen, name, word, words: size }: Request): Sentence {
  const left = chosen.words - size;
  if (left === 0) return say`${named({ name })} fills ${holeWords(chosen)} exactly.`;
  const rest =
    left === 1
      ? say`The one word left is a [[fragment]], on no list.`
      : say`The ${left} words left keep their address.`;
  return say`${named({ name })} is cut from the end of ${holeWords(chosen)}, and starts at word
    ${word}. ${rest}`;
}

function cursorWords(request: Request): Sentence {
  const { policy, cursorAfter, chosen } = request;
  if (policy !== 'next-fit' || !cursorAfter) return [];
  const round = wrapsRound(request) ? ' The search went round to the start.' : '';
  const where =
    cursorAfter.word === chosen.word ? 'at this hole' : say`at word ${cursorAfter.word}`;
  return say`${round} The next search starts ${where}.`;
}

function largestHoles({ requests }: Key): Sentence {
  const largest = POLICIES.map((policy) => {
    const { holesAfter } = requests.findLast((each) => each.policy === policy)!;
    return Math.max(0, ...holesAfter.map((hole) => hole.words));
  });
  if (new Set(largest).size === 1) {
    return say`Each policy leaves room for a block of at most ${words(largest[0])}.`;
  }
  const sizes = POLICIES.map(
    (policy, index) => say`${index === 0 ? words(largest[0]) : largest[index]} under ${policy}`,
  );
  return say`The largest hole left has ${listed(sizes)}.`;
}

export function playPlace(key: Key, state: State, { on }: Move): Verdict<State> {
  const request = key.requests[state.placed];
  const { policy, holes, chosen } = request;
  const hole = holes.find((each) => holeSpot(key, each, policy) === on)!;
  if (hole !== chosen) return { lit: [on!], ...whyNot(request, hole) };
  const placed = state.placed + 1;
  const more = placed === key.requests.length ? say` ${largestHoles(key)}` : cursorWords(request);
  return { state: { ...state, placed }, said: say`${cutWords(request)}${more}` };
}

export function placeMove(key: Key, { placed }: State): Move | null {
  const request = key.requests.at(placed);
  return request ? { act: 'place', on: holeSpot(key, request.chosen, request.policy) } : null;
}

export function placeHints(key: Key, { placed }: State): Hint[] {
  const request = key.requests[placed];
  const { policy, holes, ranked, chosen } = request;
  const spots = (some: Hole[]): string[] => some.map((hole) => holeSpot(key, hole, policy));
  const needed = words(request.words);
  const place: Hint =
    policy === 'best-fit'
      ? {
          text: say`Compare the holes that have ${needed} or more.`,
          lit: spots(holes.filter((hole) => hole.words >= request.words)),
        }
      : {
          text: say`${capitalised(holeWords(ranked[0]))} is tried first. Has it ${needed} or more?
            If not, try the next.`,
          lit: spots([ranked[0]]),
        };
  return [
    { text: say`${RULES[policy]}${hasTie(request) ? ` ${TIE_RULE}` : ''}` },
    place,
    { text: say`Press ${holeWords(chosen)}.`, lit: spots([chosen]) },
  ];
}
