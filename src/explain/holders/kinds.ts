/** Tells a program's code, in the blocks that stand for it, from its data. */
import { Tag, type Block } from '../../memory/value';
import type { Variable } from '../code/stack-layout';
import type { Scene } from '../scene';
import { CAPTURED } from '../types/library';
import type { Shape } from '../types/shape';
import type { Type } from '../types/type';
import { forEachHeld } from './walk';

/** What the block looks like as a value of the type, or failing that, of the type known for it. */
export function shapeAs(scene: Scene, block: Block, type: Type | null): Shape | null {
  return declaredShape(scene, block, type) ?? scene.labels.typing.shapeOf(block);
}

function declaredShape({ heap, vocabulary }: Scene, block: Block, type: Type | null): Shape | null {
  const { memory } = heap;
  return type && vocabulary.shapes.of(type, memory.tagOf(block), memory.sizeOf(block));
}

/** Null if it is no module. Its fields are empty if the signature is not known. */
export function moduleShape(scene: Scene, block: Block, type: Type | null): Shape | null {
  const shape = declaredShape(scene, block, type);
  return shape?.name?.startsWith('module ') ? shape : null;
}

export const isClosure = ({ heap }: Scene, block: Block): boolean =>
  heap.memory.tagOf(block) === Tag.Closure;

/** A function, a class, an exception's constructor, or a module of functions that has no type. */
export function isCode(scene: Scene, block: Block, type: Type | null): boolean {
  const { memory } = scene.heap;
  const tag = memory.tagOf(block);
  if (tag === Tag.Closure) return true;
  if (tag === Tag.Object) return memory.tagOf(scene.heap.targetOf(block) || block) === Tag.String;
  if (tag !== Tag.Tuple || declaredShape(scene, block, type) !== null) return false;
  if (isClassTable(scene, block)) return true;
  let [functions, others] = [0, 0];
  forEachHeld(scene, block, (child) => (isClosure(scene, child) ? functions++ : others++));
  if (functions === 0 || others > 0) return false;
  const shape = scene.labels.typing.shapeOf(block);
  return shape === null || Boolean(shape.name?.startsWith('module '));
}

/** A field of the block in which 5.3 keeps what `let rec f = let x = … in fun …` has captured. */
export function sharedVariable(
  { labels, rt }: Scene,
  block: Block,
  field: number,
): Variable | undefined {
  const shape = rt.release === '4.14' ? null : labels.typing.shapeOf(block);
  if (shape?.name !== CAPTURED) return undefined;
  const { name, type } = shape.fields[field];
  // No identifier has a stamp below zero.
  return name === null ? undefined : { name, type, stamp: -1 - field };
}

/** The library's module that made the block, or null if the program did. */
export function libraryMaker({ moment, vocabulary }: Scene, block: Block): string | null {
  const unit = vocabulary.map.unitAt((moment.originOf(block)?.pc ?? 0) - 1);
  return unit && !unit.isUsers ? unit.name : null;
}

const isClassTable = (scene: Scene, block: Block): boolean =>
  libraryMaker(scene, block) === 'CamlinternalOO';
