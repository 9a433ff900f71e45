/** The terms that the shared sentences use, for each collector's own glossary to spread. */
import type { Glossary } from '../../protocol';

export const TEXTBOOK_TERMS: Glossary = {
  chunk: {
    title: 'Chunk',
    text: 'One piece of memory that the [[heap]] got from the system. The heap grows a chunk at a time, and no [[block]] lies across two.',
  },
  collection: {
    title: 'Collection',
    text: 'One round of the [[collector]]’s work: finding out which blocks are [[garbage]], and making their memory ready for new ones.',
  },
  fragmentation: {
    title: 'Fragmentation',
    text: 'Free memory that is in many small pieces. A [[block]] needs all its [[words|word]] side by side, so it may fit nowhere although enough are free.',
  },
  'stop-the-world': {
    title: 'Stop-the-world',
    text: 'Said of a [[collection]] for which the program waits from start to end. No [[pointer]] can change behind the collector’s back, but the pause grows with the heap.',
  },
  'work-list': {
    title: 'Work list',
    text: 'The to-do list of [[marking]]: the [[grey]] blocks, which have been found and whose fields are yet to be scanned. Marking is over when it is empty.',
  },
};
