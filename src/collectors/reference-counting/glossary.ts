import type { Glossary } from '../../protocol';
import { TEXTBOOK_TERMS } from '../textbook/glossary';

const lesson = 19;

const glossary: Glossary = {
  chunk: TEXTBOOK_TERMS.chunk,
  'stop-the-world': TEXTBOOK_TERMS['stop-the-world'],
  count: {
    title: 'Reference count',
    lesson,
    text: 'A number in each block’s [[header]]: one for every [[field]] that points to the block, and one more if any [[root]] holds it, however many do. At zero nothing can use the block, and it is freed.',
  },
  recount: {
    title: 'Recount',
    lesson,
    text: 'How the [[stack]] is counted. The interpreter cannot count each push and pop, so at a [[safe point]] the blocks that the [[roots|root]] hold are compared with those that they held last time. With a deep stack, many finalisers or a long run, it is done less often, and blocks die later.',
  },
  'safe-point': {
    title: 'Safe point',
    lesson,
    text: 'A place where the program can be interrupted with its [[stack]] in order: at a call or a turn of a loop, or after an allocation or a store.',
  },
  'work-list': {
    title: 'Work list',
    lesson,
    text: 'The blocks whose [[counts|count]] are zero, waiting to be freed. Freeing one may add others, and a loop over this list cannot overflow as a recursion could. [[Trial deletion|trial-deletion]] keeps its blocks to visit on such a list too.',
  },
  cycle: {
    title: 'Cycle',
    lesson,
    text: 'Blocks whose [[pointers|pointer]] lead round in a ring. Each keeps the next one’s [[count]] above zero, even when nothing else points to any of them.',
  },
  leak: {
    title: 'Leak',
    lesson,
    text: '[[Garbage|garbage]] that will never be freed: here, a dead [[cycle]] and all that it holds. The collector cannot tell it from live data. The page marks it by a trace from the [[roots|root]] of its own, which the collector does not have.',
  },
  'trial-deletion': {
    title: 'Trial deletion',
    lesson,
    text: 'A way to find dead [[cycles|cycle]]. Take the [[candidates|candidate]] and all that they lead to, and subtract their pointers from the [[counts|count]]. A block with some count left is held from outside, and so is all that it leads to. The rest is [[garbage]].',
  },
  candidate: {
    title: 'Candidate',
    lesson,
    text: 'A block whose [[count]] has fallen, but not to zero. That is the only way for a [[cycle]] to die, so [[trial deletion]] starts from these. A block that a [[root]] holds, or that points to no other, is passed over.',
  },
  collection: {
    title: 'Collection',
    text: 'Counting frees blocks without one. Here it is a pause for a [[recount]], for ringing [[alarms|alarm]], and for [[trial deletion]] if that is on. There is one when a block does not fit, when `Gc` asks, and after each heap’s worth of allocation.',
  },
  grey: {
    title: 'Grey',
    lesson,
    text: 'The colour of a block during [[trial deletion]], while it may or may not be dead.',
  },
  black: {
    title: 'Black',
    lesson,
    text: 'The colour of a block that [[trial deletion]] has found to be alive.',
  },
  white: {
    title: 'White',
    lesson,
    text: 'The colour of a block whose [[count]] is zero, or that [[trial deletion]] has found dead. It is next to be freed.',
  },
};

export default glossary;
