/** The places inside a value that the program has names for: fields, and what functions there hide. */
import { Tag, type Block } from '../../memory/value';
import { plainText, type Sentence } from '../../protocol';
import type { Scene } from '../scene';
import { code, say } from '../../protocol/sentence';
import type { Shape } from '../types/shape';
import type { Type } from '../types/type';
import { capturedField } from '../values/closures';
import type { Claim, Finder } from './finder';
import { isClosure, moduleShape, shapeAs } from './kinds';
import { forEachHeld } from './walk';

export interface Part {
  name: Sentence;
  block: Block;
}

const MAX_DEPTH = 4;
/** A record of records could have any number. */
const MAX_VISITED = 256;

/** The innermost named places, in the order of the fields. */
export function partsOf(scene: Scene, finder: Finder, { path, blocks, type }: Claim): Part[] {
  if (path === null || blocks.length > 1) return [];
  const { heap, vocabulary } = scene;
  const seen = new Set<Block>(blocks);
  const hidden = new Set<Block>();

  function children(block: Block, visit: (child: Block, field: number) => Part[]): Part[] {
    const parts: Part[] = [];
    forEachHeld(scene, block, (child, field) => {
      if (seen.has(child) || seen.size >= MAX_VISITED) return;
      seen.add(child);
      parts.push(...visit(child, field));
    });
    return parts;
  }

  function hiddenIn(closure: Block, owner: string): Part[] {
    return children(closure, (block, field) => {
      if (finder.isNamed(block)) return [];
      if (isClosure(scene, block)) return heap.wasThereAtStart(block) ? [] : hiddenIn(block, owner);
      const variable = capturedField(heap.memory, vocabulary.map, closure, field);
      return variable ? [{ name: say`${code(owner)}’s ${code(variable.name)}`, block }] : [];
    });
  }

  /** Whether it is a function that hides what another has been named for. */
  function capturesHidden(block: Block): boolean {
    let found = false;
    if (isClosure(scene, block)) forEachHeld(scene, block, (it) => (found ||= hidden.has(it)));
    return found;
  }

  /** `outer` has the records on the way here, so that a linked structure is not followed. */
  function within(block: Block, known: Type | null, path: string, outer: Shape[]): Part[] {
    if (isClosure(scene, block)) {
      const parts = finder.isNamed(block) ? [] : hiddenIn(block, path);
      // A chain of closures has the same variable again and again, and is better named whole.
      if (new Set(parts.map(({ name }) => plainText(name))).size < parts.length) return [];
      for (const part of parts) hidden.add(part.block);
      return parts;
    }
    if (heap.memory.tagOf(block) === Tag.Object) {
      return children(block, (child, field) => {
        const name = field < 2 ? null : scene.cells.nameOf(block, field);
        return name ? [{ name: say`${code(path)}’s ${code(name)}`, block: child }] : [];
      });
    }
    const shape = shapeAs(scene, block, known);
    if (shape === null || outer.length >= MAX_DEPTH || outer.includes(shape)) return [];
    const inner = [...outer, shape];
    if (shape.form === 'ref') {
      const cell = /^([A-Z][\w']*\.)*[\w']+$/.test(path) ? path : `(${path})`;
      const contents = shape.name === null ? `!${cell}` : `(Atomic.get ${cell})`;
      return children(block, (child) => within(child, shape.fields[0].type, contents, inner));
    }
    const isOpen = shape.name === null || moduleShape(scene, block, known) !== null;
    if (shape.form !== 'record' || !isOpen || shape.fields.length === 0) return [];
    return children(block, (child, index) => {
      const { name, type } = shape.fields[index];
      const deeper = within(child, type, `${path}.${name}`, inner);
      if (deeper.length > 0) return deeper;
      const isLink = inner.includes(shapeAs(scene, child, type)!);
      if (isLink || capturesHidden(child)) return [];
      return [{ name: [code(`${path}.${name}`)], block: child }];
    });
  }

  return within(blocks[0], type, path, []);
}
