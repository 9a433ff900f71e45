/** The terms of OCaml's own collector, and what some shared terms mean under it. */
import type { Glossary } from '../../protocol';
import { SHARED_TERMS } from '../generational/glossary';

const glossary: Glossary = {
  ...SHARED_TERMS,
  'allocation-pointer': {
    title: 'Allocation pointer',
    lesson: 3,
    text: 'The edge of the used part of the [[minor heap]]. Making a [[block]] just moves it along by the block’s size, which is called bump allocation.',
  },
  'best-fit': {
    title: 'Best-fit',
    lesson: 7,
    text: 'The policy that puts a block in the smallest free space that holds it. It has a [[free list]] for each size up to 16 and a tree for larger ones. It is the default since OCaml 4.13.',
  },
  black: {
    title: 'Black',
    lesson: 5,
    text: 'The colour of a block that [[marking]] has found and finished scanning. It survives this cycle.',
  },
  blue: {
    title: 'Blue',
    lesson: 6,
    text: 'The colour of free space in the [[major heap]]: a block that is on a [[free list]].',
  },
  chunk: {
    title: 'Chunk',
    lesson: 9,
    text: 'One piece of memory that the [[major heap]] got from the system. The heap grows a chunk at a time, and only [[compaction]] gives one back.',
  },
  cleaning: {
    title: 'Cleaning',
    lesson: 14,
    text: 'The phase between [[marking]] and [[sweeping]] that empties each [[weak pointer]] and [[ephemeron]] whose target was left [[white]].',
  },
  compaction: {
    title: 'Compaction',
    lesson: 9,
    text: 'Sliding the live blocks of the [[major heap]] together, correcting every pointer, and giving spare [[chunks|chunk]] back. The program waits until it is over.',
  },
  credit: {
    title: 'Credit',
    lesson: 8,
    text: 'Work done ahead of time by `Gc.major_slice`. Later automatic [[slices|slice]] spend it, and so do less.',
  },
  'forwarding-pointer': {
    title: 'Forwarding pointer',
    lesson: 3,
    text: 'The new address that [[promotion]] leaves in a block’s old place. Any other pointer to the block finds it there, so the block is copied only once.',
  },
  fragment: {
    title: 'Fragment',
    lesson: 6,
    text: 'A single free [[word]] between two blocks. It has room for a [[header]] and nothing else, so it is on no [[free list]]; it is won back when a neighbour is freed, or by [[compaction]].',
  },
  'free-list': {
    title: 'Free list',
    lesson: 6,
    text: 'The collector’s record of the free spaces in the [[major heap]]. [[Sweeping]] adds to it, and each block that enters the major heap is cut from it.',
  },
  garbage: {
    title: 'Garbage',
    lesson: 3,
    text: 'A [[block]] that is no longer [[reachable]], so that the program can never use it again. It takes up memory until a collection notices.',
  },
  grey: {
    title: 'Grey',
    lesson: 5,
    text: 'The colour of a block that [[marking]] has found but not finished scanning. Since OCaml 4.12 no [[header]] is really grey: the map draws as grey what is in the marker’s queue or on the [[mark stack]].',
  },
  heap: {
    title: 'Heap',
    lesson: 1,
    text: 'The memory in which a program’s values live, and which the [[collector]] looks after. OCaml’s has two parts: the [[minor heap]] for new values, and the [[major heap]] for those that last.',
  },
  'lazy-value': {
    title: 'Lazy value',
    lesson: 3,
    text: 'A [[block]] that holds a computation until it is forced, and then points to the result. The collector may later skip it, and point straight at the result.',
  },
  'major-cycle': {
    title: 'Major cycle',
    lesson: 5,
    text: 'One whole collection of the [[major heap]]: [[marking]], then [[sweeping]]. It is done in [[slices|slice]], and frees only what was already [[garbage]] when it began.',
  },
  'major-heap': {
    title: 'Major heap',
    lesson: 5,
    text: 'The home of blocks that survived a [[minor collection]], or were too large for the [[minor heap]]. They are called old, and only [[compaction]] moves them.',
  },
  'mark-stack': {
    title: 'Mark stack',
    lesson: 5,
    text: 'The marker’s to-do list: blocks whose fields it has yet to scan, which the map draws [[grey]]. If it overflows, entries are dropped and found again by a search of their [[chunk]].',
  },
  marking: {
    title: 'Marking',
    lesson: 5,
    text: 'The first phase of a [[major cycle]]. It follows pointers from the [[roots|root]], turning each block it reaches from [[white]] through [[grey]] to [[black]].',
  },
  memprof: {
    title: 'Memprof',
    lesson: 18,
    text: '`Gc.Memprof`, the sampling profiler. It picks allocated words at random, and calls your functions when their block is made, promoted and freed.',
  },
  'minor-collection': {
    title: 'Minor collection',
    lesson: 3,
    text: 'Emptying the [[minor heap]]: each block that is still [[reachable]] is [[promoted|promotion]], and the whole space is used again. Its cost depends on the survivors, not on the [[garbage]].',
  },
  'minor-heap': {
    title: 'Minor heap',
    lesson: 3,
    text: 'The small area where new blocks are made, one after another. They are called young. It has 262,144 [[words|word]] in real OCaml, and 64 at classroom scale.',
  },
  'next-fit': {
    title: 'Next-fit',
    lesson: 7,
    text: 'The policy that puts a block in the first free space that holds it, starting from where the last search ended. It was the default until OCaml 4.12.',
  },
  'out-of-heap': {
    title: 'Out-of-heap block',
    lesson: 16,
    text: 'A block outside the heap, such as C code makes. Its [[header]] must be [[black]], so that the collector takes it as already scanned and leaves it alone.',
  },
  'page-table': {
    title: 'Page table',
    lesson: 15,
    text: 'The runtime’s table of which addresses are in the heap. OCaml 4.14 has one by default, and asks it before following a pointer. Without one, every pointer must lead to a proper [[header]].',
  },
  promotion: {
    title: 'Promotion',
    lesson: 3,
    text: 'Copying a block that survives a [[minor collection]] from the [[minor heap]] to the [[major heap]].',
  },
  'remembered-set': {
    title: 'Remembered set',
    lesson: 4,
    text: 'The list of fields of old blocks that were given a pointer to a young one. The [[write barrier]] fills it, and the next [[minor collection]] treats its entries as [[roots|root]].',
  },
  root: {
    title: 'Root',
    lesson: 3,
    text: 'A place that the program can use directly: a global, a variable on the [[stack]], or something that the runtime holds. Every collection starts from the roots.',
  },
  slice: {
    title: 'Slice',
    lesson: 8,
    text: 'One short turn of [[marking]] or [[sweeping]], after which the program goes on. Its size depends on how many words have entered the [[major heap]] since the last.',
  },
  sweeping: {
    title: 'Sweeping',
    lesson: 6,
    text: 'The last phase of a [[major cycle]]. It walks the heap in address order, frees each [[white]] block, joins free neighbours, and makes [[black]] blocks white for the next cycle.',
  },
  white: {
    title: 'White',
    lesson: 5,
    text: 'The colour of a block that [[marking]] has not reached in this cycle. If it is still white when marking ends, it is [[garbage]].',
  },
  window: {
    title: 'Window',
    lesson: 8,
    text: 'A ring of `window_size` buckets over which the work owed is spread, so that a burst of allocation makes several small [[slices|slice]] and not one long one. By default it has one bucket.',
  },
  'write-barrier': {
    title: 'Write barrier',
    lesson: 4,
    text: 'The check that runs when the program stores into a field that can hold a pointer. It adds to the [[remembered set]] when an old block gets a young value, and during [[marking]] it marks the value that was overwritten.',
  },
};

export default glossary;
