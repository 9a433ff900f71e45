import type { Glossary } from '../../protocol';
import { TEXTBOOK_TERMS } from '../textbook/glossary';

const glossary: Glossary = {
  ...TEXTBOOK_TERMS,
  'deletion-barrier': {
    title: 'Deletion barrier',
    lesson: 24,
    text: 'A [[write barrier]] that turns a [[white]] block [[grey]] when a pointer to it is overwritten, so all that was [[reachable]] when marking began gets marked. The [[roots|root]] are scanned only once, but a block taken from a [[weak pointer]] must turn grey too. It is also called snapshot-at-the-beginning.',
  },
  'floating-garbage': {
    title: 'Floating garbage',
    lesson: 24,
    text: '[[Garbage|garbage]] that [[incremental marking]] keeps, because it died or was made after marking began. The next [[collection]] frees it.',
  },
  hole: {
    title: 'Hole',
    lesson: 20,
    text: 'A stretch of free [[words|word]] in the [[heap]], drawn [[blue]]. A new [[block]] is cut from the start of the first hole on the [[free list]] that is large enough.',
  },
  'incremental-marking': {
    title: 'Incremental marking',
    lesson: 24,
    text: '[[Marking|marking]] done in short turns, between which the program runs. The program can then move a pointer behind the marker’s back, so it needs a [[write barrier]]. New blocks are made [[black]].',
  },
  'insertion-barrier': {
    title: 'Insertion barrier',
    lesson: 24,
    text: 'A [[write barrier]] that turns a [[white]] block [[grey]] when a pointer to it is stored in a block, old or new, so no [[black]] block ever points to a white one. It does not see the [[stack]], so the [[roots|root]] are scanned again at the end.',
  },
  'lost-block': {
    title: 'Lost block',
    lesson: 24,
    text: 'A [[reachable]] block that [[marking]] has left [[white]]. It takes two things: a pointer to it is put in a [[black]] block, and every path to it from a [[grey]] one is cut. A real collector would free it, and the program would go on with a dangling pointer.',
  },
};

export default glossary;
