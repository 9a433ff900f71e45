/** An exception, or a value of another extensible type, starts with a pointer to its constructor. */
import { NULL, Tag, type Block } from '../../memory/value';
import type { HeapReader } from '../heap/reader';
import type { Extension } from '../types/extensions';
import type { Shape } from '../types/shape';
import type { Type } from '../types/type';
import type { Vocabulary } from '../vocabulary';
import { stringText } from './literals';

const MAX_PATH_LENGTH = 200;

/** A constructor is a small object that holds its path, such as `Main.Bad`, and a number. */
export function constructorPath(heap: HeapReader, block: Block): string | null {
  const { memory } = heap;
  if (block === NULL || memory.tagOf(block) !== Tag.Object || memory.sizeOf(block) !== 2)
    return null;
  const path = heap.childOf(block, block);
  if (path === NULL || memory.tagOf(path) !== Tag.String) return null;
  return stringText(memory.bytesOf(path), MAX_PATH_LENGTH).slice(1, -1);
}

export function declarationOf(
  heap: HeapReader,
  { declarations }: Vocabulary,
  constructor: Block,
): Extension | null {
  const path = constructorPath(heap, constructor);
  return path === null
    ? null
    : declarations.extension(path, heap.moment.originOf(constructor)?.pc ?? -1);
}

/** Adds the arguments that the block's constructor was declared with. */
export function withArguments(
  heap: HeapReader,
  vocabulary: Vocabulary,
  block: Block,
  shape: Shape,
  written: Type,
): Shape {
  const { types } = vocabulary;
  const declared = declarationOf(heap, vocabulary, heap.childOf(block, block));
  if (declared?.fields.length !== heap.memory.sizeOf(block) - 1) return shape;
  const type = types.expand(written);
  const args = type.kind === 'named' ? type.args : [];
  const fields = declared.fields.map((field) => ({
    ...field,
    type: types.instantiate(field.type, args),
  }));
  return { ...shape, fields: [{ name: 'constructor', type: types.anything }, ...fields] };
}
