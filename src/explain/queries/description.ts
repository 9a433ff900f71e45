/** What the inspector says about a block in words. */
import { CustomKind, customKindOf, payloadOf } from '../../memory/custom';
import { Tag, WORD_BYTES, type Block } from '../../memory/value';
import type { Sentence } from '../../protocol';
import { bufferOf, channelNote, sliceNote } from '../holders/buffers';
import type { Scene } from '../scene';
import { capitalised, code, count, hex, say } from '../../protocol/sentence';
import type { Shape } from '../types/shape';
import { codeAt, functionsOf } from '../values/closures';
import { declarationOf } from '../values/extensions';
import { watchersOf } from './watchers';

const BY_FORM = new Map<Shape['form'], string>([
  ['tuple', 'a tuple'],
  ['record', 'a record'],
  ['ref', 'a reference'],
  ['cons', 'a list cell'],
  ['variant', 'a polymorphic variant'],
  ['exception', 'an exception'],
  ['extension', 'a value of an extensible type'],
  ['array', 'an array'],
]);

const CUSTOM_KINDS: Record<CustomKind, string> = {
  [CustomKind.Int32]: 'a boxed 32-bit integer',
  [CustomKind.Int64]: 'a boxed 64-bit integer',
  [CustomKind.Nativeint]: 'a boxed native integer',
  [CustomKind.Bigarray]: 'the handle of a bigarray',
  [CustomKind.Channel]: 'the handle of a channel',
  [CustomKind.Digest]: 'the state of a BLAKE2 digest',
  [CustomKind.Mutex]: 'a mutex',
  [CustomKind.Condition]: 'a condition variable',
  [CustomKind.ThreadStatus]: 'the status of a thread',
  [CustomKind.Owner]: 'a custom block that owns memory outside the heap',
};

export function descriptionOf(scene: Scene, block: Block): string {
  const { heap, labels, vocabulary } = scene;
  const { memory } = heap;
  if (block === heap.globalTable) return 'the table of all modules and constants';
  if (!heap.isReadable(block)) return 'a header outside the heap';
  const shape = labels.typing.shapeOf(block);
  if (heap.titleOf(block) !== null || shape?.name?.startsWith('module ')) return 'a module';
  if (heap.isBeingForced(block)) return 'a lazy value that is being forced';
  if (heap.isContinuation(block)) return 'a continuation';
  if (shape?.form === 'ref' && shape.name !== null) return 'an atomic reference';
  if (shape?.form === 'extension' && shape.name !== null) return 'an effect';
  switch (memory.tagOf(block)) {
    case Tag.String:
      return `a sequence of ${count(memory.stringLength(block), 'byte')}`;
    case Tag.Float:
      return 'a boxed float';
    case Tag.FloatArray:
      return shape?.form === 'record' ? 'a record of unboxed floats' : 'unboxed floats';
    case Tag.Custom:
      return CUSTOM_KINDS[customKindOf(memory, block)] ?? 'a custom block';
    case Tag.Abstract:
      return { ephemeron: 'an ephemeron', 'weak array': 'a weak array', none: 'raw data' }[
        heap.weakKindOf(block) ?? 'none'
      ];
    case Tag.Lazy:
      return 'a lazy value, not yet forced';
    case Tag.Forward:
      return 'a lazy value that has been forced';
    case Tag.Object:
      if (shape?.form === 'object')
        return shape.name ? `an object of class ${shape.name}` : 'an object';
      return declarationOf(heap, vocabulary, block)?.isException === false
        ? 'a constructor of an extensible type'
        : 'an exception’s constructor';
    case Tag.Closure: {
      if (codeAt(memory, vocabulary.map, block)?.isPartial)
        return 'a function with some of its arguments';
      const functions = functionsOf(memory, vocabulary.map, block).length;
      return functions > 1 ? `a closure shared by ${functions} functions` : 'a closure';
    }
  }
  if (shape?.form === 'constructor')
    return `the constructor ${shape.name} with its ${shape.fields.length > 1 ? 'arguments' : 'argument'}`;
  return (
    (shape && BY_FORM.get(shape.form)) ??
    `a block of ${count(memory.sizeOf(block), 'field')}, of unknown type`
  );
}

export function notesOn(scene: Scene, block: Block): Sentence[] {
  const { hazards } = scene.rt;
  return [
    ...layoutNotes(scene, block),
    ...stateNotes(scene, block),
    ...finaliserNotes(scene, block),
    ...hazards.list
      .filter(({ address }) => address === block)
      .slice(0, 3)
      .map(({ message }) => say`${message}`),
  ];
}

function layoutNotes({ heap, rt, vocabulary }: Scene, block: Block): Sentence[] {
  const { memory } = heap;
  if (!heap.isReadable(block)) return [];
  const tag = memory.tagOf(block);
  if (tag === Tag.String) {
    const padding = memory.sizeOf(block) * WORD_BYTES - memory.stringLength(block);
    return [
      say`The header counts whole words, so the bytes end with ${count(padding, 'byte')} of [[padding]]; the
      last says how many come before it, ${padding - 1}, and that gives the length.`,
    ];
  }
  if (tag === Tag.Closure && functionsOf(memory, vocabulary.map, block).length > 1) {
    return [
      say`Functions defined together share one [[closure]]. A pointer to any but the first lands after an
      [[infix header]], and keeps the whole block alive, with all that any of them captured.`,
    ];
  }
  if (heap.isContinuation(block)) {
    const sizes = heap
      .fibersOf(block)
      .flatMap(({ pointer, end, isDropped }) => (isDropped ? [] : (end - pointer) / WORD_BYTES));
    if (heap.isUsedContinuation(block))
      return [
        say`A [[continuation]] can be resumed only once. This one has been, so it keeps nothing alive.`,
      ];
    if (sizes.length === 0) return [];
    return [
      say`Its fields name ${count(sizes.length, 'stack')} outside the heap, with ${count(
        sizes.reduce((a, b) => a + b),
        'word',
      )} in use. The collector follows what is there as if it were in the block, but ${code('Obj.reachable_words')} does not.`,
    ];
  }
  const buffer = bufferOf(rt, block);
  if (buffer?.kind === 'bigarray') {
    const slice = sliceNote(rt, block, buffer);
    return [
      say`It keeps ${count(buffer.size[64].outsideBytes, 'byte')} outside the heap, which are freed with the last bigarray that shares them.`,
      ...(slice ? [slice] : []),
    ];
  }
  if (buffer?.kind === 'channel') {
    return [
      say`${channelNote(buffer.channel)} It takes ${count(buffer.size[64].outsideBytes, 'byte')} outside the heap.`,
    ];
  }
  if (tag === Tag.Custom && customKindOf(memory, block) === CustomKind.Owner) {
    const region = rt.outside.regionAt(memory.load(payloadOf(block)));
    if (!region || region.freed) return [say`The memory that it owned has been freed.`];
    return [
      say`It owns ${count(region.sizeBytes, 'byte')} at ${hex(region.address)}, outside the heap, which are freed when it dies.`,
    ];
  }
  if (heap.weakKindOf(block) === 'weak array')
    return [say`Its cells are [[weak|weak-pointer]]: they do not keep their blocks alive.`];
  if (heap.weakKindOf(block) === 'ephemeron')
    return [
      say`An [[ephemeron]] keeps its data alive only while something else keeps all its keys alive.`,
    ];
  return [];
}

function stateNotes(scene: Scene, block: Block): Sentence[] {
  if (!scene.heap.isOutside(block)) return scene.words.notes(scene, block).map(capitalised);
  const readOnly = scene.rt.outside.regionAt(block)!.readOnly ? ', in read-only memory' : '';
  return [scene.words.outsideNote(scene, block, `It is outside the heap${readOnly}`)];
}

function finaliserNotes(scene: Scene, block: Block): Sentence[] {
  return watchersOf(scene, block)
    .slice(0, 3)
    .map(({ finaliser, isQueued }) => {
      if (finaliser.isAlarm)
        return say`It is the record of an [[alarm]], which rings each time ${scene.words.finder} finds it dead.`;
      const action = scene.labels.part(scene.heap.blockOf(finaliser.action));
      return say`It has a [[finaliser]], ${action}, from ${code(`Gc.${finaliser.kind}`)}${isQueued ? ', which is queued to run' : ''}.`;
    });
}
