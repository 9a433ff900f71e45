/** Every term that narration, panels and lessons link to, by its key. */

export interface Entry {
  title: string;
  /** The number of the lesson that shows it. */
  lesson: number;
  /** With `code` and [[links]], as in a lesson. */
  text: string;
}

export const ENTRIES: Readonly<Record<string, Entry>> = {
  alarm: {
    title: 'Alarm',
    lesson: 13,
    text: 'A function that `Gc.create_alarm` has the collector call as [[major cycles|major-cycle]] end. It is built from a [[finaliser]] that registers itself again, so a cycle can pass without it ringing.',
  },
  'allocation-pointer': {
    title: 'Allocation pointer',
    lesson: 3,
    text: 'The edge of the used part of the [[minor heap]]. Making a [[block]] just moves it along by the block’s size, which is called bump allocation.',
  },
  'allocation-site': {
    title: 'Allocation site',
    lesson: 18,
    text: 'The expression that made a [[block]]. OCaml does not record it, unless [[Memprof]] samples the block; Camlscope keeps it on the side.',
  },
  'best-fit': {
    title: 'Best-fit',
    lesson: 7,
    text: 'The policy that puts a block in the smallest free space that holds it. It has a [[free list]] for each size up to 16 and a tree for larger ones. It is the default since OCaml 4.13.',
  },
  bigarray: {
    title: 'Bigarray',
    lesson: 17,
    text: 'An array of raw numbers kept outside the heap, behind a small [[custom block]]. The numbers never move, and are freed when the last bigarray that shares them is.',
  },
  black: {
    title: 'Black',
    lesson: 5,
    text: 'The colour of a block that [[marking]] has found and finished scanning. It survives this cycle.',
  },
  block: {
    title: 'Block',
    lesson: 1,
    text: 'One value in memory: a [[header]], then its fields, one [[word]] each. Tuples, records, list cells, arrays, strings, floats and functions are all blocks.',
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
  closure: {
    title: 'Closure',
    lesson: 1,
    text: 'A function as a value: a [[block]] with the address of its code and the variables that it uses from around it. It keeps all of those alive.',
  },
  collector: {
    title: 'Collector',
    lesson: 3,
    text: 'The garbage collector: the part of OCaml that finds the values that a program can no longer use, and frees their memory for new ones.',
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
  'custom-block': {
    title: 'Custom block',
    lesson: 16,
    text: 'A [[block]] of raw data with functions in C to compare, hash, marshal and finalise it. Channels, `Int64` values and [[bigarrays|bigarray]] are custom blocks. It is the safe owner for memory outside the heap.',
  },
  ephemeron: {
    title: 'Ephemeron',
    lesson: 14,
    text: 'A cell with keys and data. It holds its keys weakly, and keeps its data alive only while every key is alive for some other reason.',
  },
  field: {
    title: 'Field',
    lesson: 1,
    text: 'One of the [[words|word]] of a [[block]] after its [[header]]: a part of a tuple or record, an element of an array, or a constructor’s argument.',
  },
  finaliser: {
    title: 'Finaliser',
    lesson: 11,
    text: 'A function that `Gc.finalise` attaches to a [[block]], to be called once, some time after the block becomes [[garbage]]. `Gc.finalise_last` waits until the block can never come back. Neither is called just because the program ends.',
  },
  'first-fit': {
    title: 'First-fit',
    lesson: 7,
    text: 'The policy that puts a block in the first free space that holds it, counting from the lowest address.',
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
  frame: {
    title: 'Frame',
    lesson: 18,
    text: 'One call’s part of the [[stack]]: its arguments, its local variables, and where to go on when it returns.',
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
  header: {
    title: 'Header',
    lesson: 1,
    text: 'The first [[word]] of a [[block]]: 54 bits for the number of fields, 2 for the collector’s colour and 8 for the [[tag]].',
  },
  heap: {
    title: 'Heap',
    lesson: 1,
    text: 'The memory in which a program’s values live, and which the [[collector]] looks after. OCaml’s has two parts: the [[minor heap]] for new values, and the [[major heap]] for those that last.',
  },
  immediate: {
    title: 'Immediate',
    lesson: 1,
    text: 'A value that fits in a [[word]] and needs no block: an integer, a character, or a constructor without arguments. The number n is stored as 2n + 1, and that odd bit tells it from a pointer.',
  },
  'infix-header': {
    title: 'Infix header',
    lesson: 18,
    text: 'A [[header]] in the middle of a [[closure]] that mutually recursive functions share. It lets a pointer to one of them look like a pointer to a block, and leads the collector to the whole.',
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
  'naked-pointer': {
    title: 'Naked pointer',
    lesson: 16,
    text: 'An address outside the heap, with no [[header]] before it, stored where a value belongs. Only a [[page table]] makes it tolerable, and OCaml 5 forbids it.',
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
  padding: {
    title: 'Padding',
    lesson: 2,
    text: 'The one to eight bytes that fill out a string’s last [[word]]. The last of them counts the others, which are zero, so the length can be worked out from the [[header]].',
  },
  'page-table': {
    title: 'Page table',
    lesson: 15,
    text: 'The runtime’s table of which addresses are in the heap. OCaml 4.14 has one by default, and asks it before following a pointer. Without one, every pointer must lead to a proper [[header]].',
  },
  pointer: {
    title: 'Pointer',
    lesson: 1,
    text: 'A [[word]] that holds the address of a [[block]]. It is drawn as a dot, or as an arrow to that block.',
  },
  promotion: {
    title: 'Promotion',
    lesson: 3,
    text: 'Copying a block that survives a [[minor collection]] from the [[minor heap]] to the [[major heap]].',
  },
  reachable: {
    title: 'Reachable',
    lesson: 3,
    text: 'Said of a block that a chain of pointers leads to from a [[root]]. The collector keeps all that is reachable, whether or not the program will use it again.',
  },
  'remembered-set': {
    title: 'Remembered set',
    lesson: 4,
    text: 'The list of fields of old blocks that were given a pointer to a young one. The [[write barrier]] fills it, and the next [[minor collection]] treats its entries as [[roots|root]].',
  },
  resurrection: {
    title: 'Resurrection',
    lesson: 12,
    text: 'A block coming back from the dead. The collector revives it to hand it to its [[finaliser]], which may store it somewhere [[reachable]].',
  },
  'retained-size': {
    title: 'Retained size',
    lesson: 15,
    text: 'The words that would become [[garbage]] if this block did. It is less than `Obj.reachable_words` when something else shares part of what the block points to.',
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
  'space-overhead': {
    title: 'space_overhead',
    lesson: 8,
    text: 'The memory that the collector may waste, as a percentage of the live data: 120 by default. Less makes each [[slice]] work harder; more lets the heap grow.',
  },
  stack: {
    title: 'Stack',
    lesson: 18,
    text: 'Where the calls in progress keep their arguments and local variables, all of them [[roots|root]]. In bytecode a variable stays there to the end of its scope, even after its last use.',
  },
  'static-area': {
    title: 'Static area',
    lesson: 16,
    text: 'Where the classroom scale keeps the program’s constants and the library’s data, so that they do not crowd the map. Native code has such an area too; real bytecode keeps them in the [[major heap]].',
  },
  sweeping: {
    title: 'Sweeping',
    lesson: 6,
    text: 'The last phase of a [[major cycle]]. It walks the heap in address order, frees each [[white]] block, joins free neighbours, and makes [[black]] blocks white for the next cycle.',
  },
  tag: {
    title: 'Tag',
    lesson: 1,
    text: 'The byte of a [[header]] that says what kind of block it is: the number of a constructor, or 247 for a closure, 252 for a string, 253 for a float. From 251 up, the collector does not look inside.',
  },
  'tail-call': {
    title: 'Tail call',
    lesson: 18,
    text: 'A call that is the last thing a function does. Nothing is left to come back to, so the function that it calls takes over the [[frame]], and the [[stack]] does not grow.',
  },
  'weak-pointer': {
    title: 'Weak pointer',
    lesson: 14,
    text: 'A pointer that does not keep its target alive. When nothing else does, the collector empties it, and `Weak.get` gives `None`.',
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
  word: {
    title: 'Word',
    lesson: 1,
    text: 'The unit of memory: 64 bits, drawn as one square of the map. It holds a [[header]], an [[immediate]], a pointer or raw data.',
  },
  'write-barrier': {
    title: 'Write barrier',
    lesson: 4,
    text: 'The check that runs when the program stores into a field that can hold a pointer. It adds to the [[remembered set]] when an old block gets a young value, and during [[marking]] it marks the value that was overwritten.',
  },
};

export const entryFor = (key: string): Entry | undefined =>
  Object.hasOwn(ENTRIES, key) ? ENTRIES[key] : undefined;
