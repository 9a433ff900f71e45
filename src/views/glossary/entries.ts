/**
 * The terms that read true under any collector. A collector's own glossary adds to these, and may
 * put its own meaning in place of one.
 */
import type { Glossary } from '../../protocol';
import { THREAD_ENTRIES } from './thread-entries';

export const SHARED_ENTRIES: Glossary = {
  ...THREAD_ENTRIES,
  alarm: {
    title: 'Alarm',
    lesson: 13,
    text: 'A function that `Gc.create_alarm` has the [[collector]] call again and again. It is built from a [[finaliser]] on a block that nothing keeps, which registers itself again each time.',
  },
  'allocation-pointer': {
    title: 'Allocation pointer',
    lesson: 3,
    text: 'The edge of the used part of a space that fills from one end. Making a [[block]] there just moves it along by the block’s size, which is called bump allocation.',
  },
  'allocation-site': {
    title: 'Allocation site',
    lesson: 18,
    text: 'The expression that made a [[block]]. OCaml does not record it, unless [[Memprof]] samples the block; Camlscope keeps it on the side.',
  },
  'best-fit': {
    title: 'Best-fit',
    lesson: 7,
    text: 'The policy that puts a block in the smallest free space that holds it.',
  },
  bigarray: {
    title: 'Bigarray',
    lesson: 17,
    text: 'An array of raw numbers kept outside the heap, behind a small [[custom block]]. The numbers never move, and are freed when the last bigarray that shares them is.',
  },
  black: {
    title: 'Black',
    lesson: 5,
    text: 'The colour of a block that a tracing collector has found and finished scanning. It survives this collection.',
  },
  block: {
    title: 'Block',
    lesson: 1,
    text: 'One value in memory: a [[header]], then its fields, one [[word]] each. Tuples, records, list cells, arrays, strings, floats and functions are all blocks.',
  },
  blue: {
    title: 'Blue',
    lesson: 6,
    text: 'The colour of free space in the [[heap]], ready to hold new blocks.',
  },
  closure: {
    title: 'Closure',
    lesson: 1,
    text: 'A function as a value: a [[block]] with the address of its code and the variables that it uses from around it. It keeps all of those alive.',
  },
  collector: {
    title: 'Collector',
    lesson: 3,
    text: 'The garbage collector: the part of the runtime that finds the values that a program can no longer use, and frees their memory for new ones.',
  },
  compaction: {
    title: 'Compaction',
    lesson: 9,
    text: 'Moving the live blocks together and correcting every [[pointer]] to them, so that the free space is in one piece. Not every collector can.',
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
    text: 'A block’s new address, which a collector that moves blocks keeps with its old place. Every [[pointer]] to the block is corrected from it.',
  },
  fragment: {
    title: 'Fragment',
    lesson: 6,
    text: 'A single free [[word]] between two blocks. It has room for a [[header]] and nothing else, so no value fits there until it is joined to more free space.',
  },
  frame: {
    title: 'Frame',
    lesson: 18,
    text: 'One call’s part of the [[stack]]: its arguments, its local variables, and where to go on when it returns.',
  },
  'free-list': {
    title: 'Free list',
    lesson: 6,
    text: 'A record of the free spaces in the [[heap]], kept by a collector that leaves blocks where they are. Freeing a block adds to it, and each new block is cut from it.',
  },
  garbage: {
    title: 'Garbage',
    lesson: 3,
    text: 'A [[block]] that is no longer [[reachable]], so that the program can never use it again. It takes up memory until the [[collector]] notices.',
  },
  grey: {
    title: 'Grey',
    lesson: 5,
    text: 'The colour of a block that a tracing collector has found but not finished scanning. When none is left, all that is [[reachable]] has been found.',
  },
  header: {
    title: 'Header',
    lesson: 1,
    text: 'The first [[word]] of a [[block]]: 54 bits for the number of fields, 2 for the collector’s colour and 8 for the [[tag]].',
  },
  heap: {
    title: 'Heap',
    lesson: 1,
    text: 'The memory in which a program’s values live, and which the [[collector]] looks after.',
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
    text: 'A [[block]] that holds a computation until it is forced, and then points to the result.',
  },
  'mark-stack': {
    title: 'Mark stack',
    lesson: 5,
    text: 'The to-do list of [[marking]], also called its work list: the [[grey]] blocks, whose fields have yet to be scanned.',
  },
  marking: {
    title: 'Marking',
    lesson: 5,
    text: 'Finding the live blocks where they lie, by following pointers from the [[roots|root]]. Each block that is reached turns from [[white]] through [[grey]] to [[black]].',
  },
  memprof: {
    title: 'Memprof',
    lesson: 18,
    text: '`Gc.Memprof`, the sampling profiler. It picks allocated words at random, and calls your functions at the turns of their block’s life, such as when it is made and freed.',
  },
  'naked-pointer': {
    title: 'Naked pointer',
    lesson: 16,
    text: 'An address outside the heap, with no [[header]] before it, stored where a value belongs. Only a [[page table]] makes it tolerable, and OCaml 5 forbids it.',
  },
  'next-fit': {
    title: 'Next-fit',
    lesson: 7,
    text: 'The policy that puts a block in the first free space that holds it, starting from where the last search ended.',
  },
  'out-of-heap': {
    title: 'Out-of-heap block',
    lesson: 16,
    text: 'A block outside the heap, such as C code makes. The [[collector]] never moves it or frees it. OCaml’s convention is to give it a [[black]] [[header]].',
  },
  padding: {
    title: 'Padding',
    lesson: 2,
    text: 'The one to eight bytes that fill out a string’s last [[word]]. The last of them counts the others, which are zero, so the length can be worked out from the [[header]].',
  },
  'page-table': {
    title: 'Page table',
    lesson: 15,
    text: 'A table of which addresses are in the heap, to be asked before following a pointer. A runtime that cannot tell needs every pointer to lead to a proper [[header]].',
  },
  pointer: {
    title: 'Pointer',
    lesson: 1,
    text: 'A [[word]] that holds the address of a [[block]]. It is drawn as a dot, or as an arrow to that block.',
  },
  reachable: {
    title: 'Reachable',
    lesson: 3,
    text: 'Said of a block that a chain of pointers leads to from a [[root]]. The collector keeps all that is reachable, whether or not the program will use it again.',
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
    text: 'A place that the program can use directly: a global, a variable on the [[stack]], or something that the runtime holds. A block is alive as long as some root leads to it.',
  },
  'space-overhead': {
    title: 'space_overhead',
    lesson: 8,
    text: 'The memory that the collector may waste, as a percentage of the live data: 120 by default. Less keeps the heap small; more lets it grow.',
  },
  stack: {
    title: 'Stack',
    lesson: 18,
    text: 'Where the calls in progress keep their arguments and local variables, all of them [[roots|root]]. In bytecode a variable stays there to the end of its scope, even after its last use.',
  },
  'static-area': {
    title: 'Static area',
    lesson: 16,
    text: 'Where the classroom scale keeps the program’s constants and the library’s data, so that they do not crowd the map. Native code has such an area too; real bytecode keeps them in the [[heap]].',
  },
  sweeping: {
    title: 'Sweeping',
    lesson: 6,
    text: 'What follows [[marking]] in a collector that leaves blocks where they are. It walks the heap in address order, frees each [[white]] block, and makes [[black]] blocks white for next time.',
  },
  tag: {
    title: 'Tag',
    lesson: 1,
    text: 'The byte of a [[header]] that says what kind of block it is: the number of a constructor, or 247 for a closure, 252 for a string, 253 for a float. From 251 up, the collector does not look inside.',
  },
  continuation: {
    title: 'Continuation',
    lesson: 29,
    text: 'The rest of a computation that has performed an [[effect]]. It is a small [[block]] that names a suspended [[fiber]], and keeps alive all that the fiber holds. It can be resumed only once.',
  },
  effect: {
    title: 'Effect',
    lesson: 29,
    text: 'In OCaml 5, a request that code makes with `perform`. It goes to the nearest [[handler|effect-handler]] as an exception would, but the code is only suspended, and can be resumed.',
  },
  'effect-handler': {
    title: 'Effect handler',
    lesson: 29,
    text: 'Cases that say what to do when some code performs an [[effect]]. The code runs on a [[fiber]], and the cases on the [[stack]] below. A deep handler stays on a resumed fiber; a shallow one is given anew each time.',
  },
  fiber: {
    title: 'Fiber',
    lesson: 29,
    text: 'A [[stack]] of its own, outside the heap, for the code that a [[handler|effect-handler]] watches. While it runs or waits for another, what it holds is a [[root]]. Once suspended, it is reached only through its [[continuation]].',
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
    text: 'The colour of a block that a tracing collector has not reached in this collection. If it is still white when the search ends, it is taken for [[garbage]].',
  },
  word: {
    title: 'Word',
    lesson: 1,
    text: 'The unit of memory: 64 bits, drawn as one square of the map. It holds a [[header]], an [[immediate]], a pointer or raw data.',
  },
  'write-barrier': {
    title: 'Write barrier',
    lesson: 4,
    text: 'Code that runs when the program stores into a field that can hold a pointer, to tell the [[collector]] of the change. One that only ever works with the program stopped, on the whole heap, needs none.',
  },
};
