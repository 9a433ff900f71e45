/** The terms of OCaml 5's collector, and what some shared terms mean under it. */
import type { Glossary } from '../../protocol';
import { SHARED_TERMS } from '../generational/glossary';

const glossary: Glossary = {
  ...SHARED_TERMS,
  'allocation-pointer': {
    title: 'Allocation pointer',
    lesson: 3,
    text: 'The edge of the used part of a [[minor heap]]. Making a [[block]] just moves it along by the block’s size, which is called bump allocation.',
  },
  black: {
    title: 'Black',
    lesson: 26,
    text: 'How a [[marked]] block is drawn, once its fields have been scanned. It survives this cycle.',
  },
  blue: {
    title: 'Blue',
    lesson: 25,
    text: 'How a free [[slot]] is drawn. OCaml 5 has no blue [[header]]: a free slot’s is simply zero.',
  },
  cleaning: {
    title: 'Cleaning',
    lesson: 14,
    text: 'The last phase of a [[major cycle]]. It empties each [[weak pointer]] and [[ephemeron]] whose target was left [[unmarked]].',
  },
  compaction: {
    title: 'Compaction',
    lesson: 25,
    text: 'Emptying some [[pools|pool]] into the free slots of others of their [[size class]], and giving the memory back. OCaml 5 does it only for `Gc.compact`, and never moves a [[large block]].',
  },
  'forwarding-pointer': {
    title: 'Forwarding pointer',
    lesson: 3,
    text: 'The new address that [[promotion]] or [[compaction]] leaves in a block’s old place. Any other pointer to the block finds it there.',
  },
  fragment: {
    title: 'Fragment',
    lesson: 25,
    text: 'A word of a [[pool]] that no block can use: the [[padding]] in a slot, and all that comes before the first slot.',
  },
  'free-list': {
    title: 'Free list',
    lesson: 25,
    text: 'The chain of a [[pool]]’s free slots. They are all alike, so a new block takes the first, with no search.',
  },
  'garbage-colour': {
    title: 'Garbage colour',
    lesson: 26,
    text: 'The bits of a block that the last cycle left [[unmarked]]. It is known to be dead, and is freed when its [[pool]] is next [[swept|sweeping]].',
  },
  grey: {
    title: 'Grey',
    lesson: 5,
    text: 'How a block is drawn that [[marking]] has found but not finished scanning. No [[header]] is really grey: the block is in the marker’s queue or on a [[mark stack]].',
  },
  heap: {
    title: 'Heap',
    lesson: 1,
    text: 'The memory in which a program’s values live, and which the [[collector]] looks after. OCaml 5 has a [[minor heap]] for each domain’s new values, and one [[major heap]] for those that last.',
  },
  'large-block': {
    title: 'Large block',
    lesson: 25,
    text: 'A block too large for any [[size class]]: over 128 words, or 12 at classroom scale. It gets memory of its own from the system, never moves, and gives it back when freed.',
  },
  'major-cycle': {
    title: 'Major cycle',
    lesson: 26,
    text: 'One round of the major collector: it [[sweeps|sweeping]] away the last cycle’s garbage, [[marks|marking]] what is reachable, and ends as the [[colours rotate|rotation]]. One is always under way, in [[slices|slice]].',
  },
  'major-heap': {
    title: 'Major heap',
    lesson: 25,
    text: 'The home of blocks that survived a [[minor collection]], or were too large for one. It is made of [[pools|pool]] and [[large blocks|large-block]], and all domains share it.',
  },
  'mark-stack': {
    title: 'Mark stack',
    lesson: 5,
    text: 'A domain’s to-do list: [[marked]] blocks whose fields it has yet to scan, which the map draws [[grey]]. If it may not grow, its entries are compressed to a bit for each field.',
  },
  marked: {
    title: 'Marked',
    lesson: 26,
    text: 'The colour of a block that this cycle has reached, or that entered the [[major heap]] during it. It is drawn [[black]]. When the [[colours rotate|rotation]] the same bits mean [[unmarked]].',
  },
  marking: {
    title: 'Marking',
    lesson: 5,
    text: 'Following pointers from the [[roots|root]], and changing the bits of each block reached from [[unmarked]] to [[marked]].',
  },
  'minor-collection': {
    title: 'Minor collection',
    lesson: 3,
    text: 'Emptying every domain’s [[minor heap]] at once, with the [[world stopped|stop-the-world]]: each block that is still [[reachable]] is [[promoted|promotion]]. Its cost depends on the survivors.',
  },
  'minor-heap': {
    title: 'Minor heap',
    lesson: 3,
    text: 'The small area where a domain makes new blocks, one after another. They are called young. Each has 262,144 [[words|word]] in real OCaml, and 64 at classroom scale.',
  },
  'naked-pointer': {
    title: 'Naked pointer',
    lesson: 16,
    text: 'An address outside the heap, with no [[header]] before it, stored where a value belongs. OCaml 4.14 tolerates one, by its [[page table]]. OCaml 5 forbids it: the marker reads a header before every pointer.',
  },
  orphan: {
    title: 'Orphan',
    lesson: 27,
    text: 'A [[pool]], [[large block]], [[finaliser]] or [[ephemeron]] that a domain left behind as it ended. Another domain adopts it.',
  },
  'out-of-heap': {
    title: 'Out-of-heap block',
    lesson: 16,
    text: 'A block outside the heap, such as C code makes. Its [[header]] must have the colour bits 11, which take no part in the [[rotation]]: such a block is never marked, scanned or freed.',
  },
  padding: {
    title: 'Padding',
    lesson: 25,
    text: 'Words or bytes that only fill up space: the rest of a [[slot]] that is larger than its block, or the end of a string’s last [[word]].',
  },
  'page-table': {
    title: 'Page table',
    lesson: 15,
    text: 'OCaml 4.14’s table of which addresses are in the heap. OCaml 5 has none, so every pointer must lead to a proper [[header]].',
  },
  pool: {
    title: 'Pool',
    lesson: 25,
    text: 'A piece of the [[major heap]] that is cut into equal [[slots|slot]]: 4,096 words, or 28 at classroom scale. One domain owns it, and alone allocates in it and [[sweeps|sweeping]] it.',
  },
  promotion: {
    title: 'Promotion',
    lesson: 3,
    text: 'Copying a block that survives a [[minor collection]] from a [[minor heap]] to the [[major heap]].',
  },
  'remembered-set': {
    title: 'Remembered set',
    lesson: 4,
    text: 'A domain’s list of fields of old blocks that it gave a pointer to a young one. The [[write barrier]] fills it, and the next [[minor collection]] treats its entries as [[roots|root]].',
  },
  rotation: {
    title: 'Rotation',
    lesson: 26,
    text: 'The end of a [[major cycle]]. No [[header]] is touched, but the bits that meant [[marked]] now mean [[unmarked]], those that meant unmarked mean [[garbage|garbage-colour]], and those for garbage mean marked.',
  },
  'size-class': {
    title: 'Size class',
    lesson: 25,
    text: 'The size of a [[pool]]’s slots. A block goes in the smallest that holds it, header included. OCaml 5 has 32, up to 128 words; the classroom scale has 2, 3, 4, 6, 8 and 12.',
  },
  slice: {
    title: 'Slice',
    lesson: 8,
    text: 'One short turn of [[sweeping]] and [[marking]] by one domain, after which it goes on. Its size depends on how many words have entered the [[major heap]].',
  },
  slot: {
    title: 'Slot',
    lesson: 25,
    text: 'One of the equal parts of a [[pool]]. It holds one block or is free, and is never split or joined to another.',
  },
  'stop-the-world': {
    title: 'Stop the world',
    lesson: 27,
    text: 'Every domain comes to a barrier, and none runs the program until the collector has done. A [[minor collection]] needs it, and so does each change of phase in a [[major cycle]].',
  },
  sweeping: {
    title: 'Sweeping',
    lesson: 26,
    text: 'Going through a [[pool]] and freeing the blocks whose bits mean [[garbage|garbage-colour]]. It writes to no other block. A cycle sweeps what the one before it left [[unmarked]].',
  },
  unmarked: {
    title: 'Unmarked',
    lesson: 26,
    text: 'The colour of a block that this cycle has not reached so far. It is drawn [[white]]. If it is still unmarked when the [[colours rotate|rotation]], the same bits mean [[garbage|garbage-colour]].',
  },
  white: {
    title: 'White',
    lesson: 26,
    text: 'How an [[unmarked]] block is drawn: [[marking]] has not reached it in this cycle.',
  },
  'write-barrier': {
    title: 'Write barrier',
    lesson: 4,
    text: 'The check that runs when the program stores into a field of an old block. It marks the value that was overwritten, if that is [[unmarked]], and adds to the [[remembered set]] if the new value is young.',
  },
};

export default glossary;
