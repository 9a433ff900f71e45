/** What a user can do, and the line of OCaml that does it. */
import type { Sentence } from '../protocol';
import { code, say } from '../protocol/sentence';
import {
  COLLECT_LINES,
  freshBlockName,
  freshRootName,
  newBlock,
  NIL,
  ROOT_NAMES,
  rootLine,
  storeLine,
} from './program';
import { blockNamed, holdersOf, type Block, type Holder, type Scene } from './scene';

/** Garbage counts, as it takes room too. */
export const MAX_BLOCKS = 9;

/**
 * Roots, fields and blocks are given by name, since an action may wait its turn while the ones
 * before it change the ways to them.
 */
export type Action =
  /** In the empty root or field that is nearest to a root, unless one is named. */
  | { kind: 'block'; holder?: string }
  | { kind: 'root' }
  | { kind: 'point'; holder: string; block: string }
  | { kind: 'cut'; holder: string }
  | { kind: 'collect'; extent: keyof typeof COLLECT_LINES };

export interface Plan {
  action: Action;
  line: string;
  /** The root or field that the line makes or changes, and the block that it then points to. */
  holder?: string;
  block?: string;
}

export class Refusal extends Error {
  constructor(readonly reason: Sentence) {
    super('The action was refused.');
  }
}

export const isFull = ({ blocks }: Scene): boolean => blocks.length >= MAX_BLOCKS;

export const canChange = (holder: Holder): boolean => holder.code !== null && !holder.isFixed;

export function whyOutOfReach({ name, isGarbage }: Block): Sentence {
  return isGarbage
    ? say`${code(name)} is [[garbage]]. A program gets to a block only by following pointers from a
      root, and none leads here, so it can neither change this block nor point to it again.`
    : say`${code(name)} is kept alive by a value from your own lines, which the sandbox cannot
      follow. Use the editor to change it or to point to it.`;
}

export function whyUnchangeable(scene: Scene, { name, owner, isFixed }: Holder): Sentence {
  if (owner !== null) return whyOutOfReach(blockNamed(scene, owner)!);
  return isFixed
    ? say`${code(name)} is a name that one of your own lines gave to a block. It is a root for ever,
      and cannot be changed.`
    : say`A later line has taken this root’s name. It is still a root, but no line can change it.`;
}

const gone = (name: string): Refusal =>
  new Refusal(say`${code(name)} is no longer there, so nothing was changed.`);

function holderNamed(scene: Scene, name: string): Holder {
  const holder = holdersOf(scene).find((each) => each.name === name);
  if (!holder) throw gone(name);
  if (!canChange(holder)) throw new Refusal(whyUnchangeable(scene, holder));
  return holder;
}

function nearestEmpty(scene: Scene): Holder {
  const depthOf = ({ owner }: Holder): number => blockNamed(scene, owner)?.path!.length ?? 0;
  const [nearest] = holdersOf(scene)
    .filter((holder) => canChange(holder) && holder.to === null)
    .sort((a, b) => depthOf(a) - depthOf(b));
  if (nearest) return nearest;
  throw new Refusal(say`A new block needs a root or a field to hold it, and none is empty. Add a
    root, or cut a pointer.`);
}

function store(action: Action, holder: Holder, value: string, block?: string): Plan {
  const line = storeLine(holder.code!, value, holder.owner === null);
  return { action, line, holder: holder.name, block };
}

/** Throws a `Refusal`. */
export function planOf(action: Action, scene: Scene, source: string): Plan {
  switch (action.kind) {
    case 'block': {
      if (isFull(scene)) {
        throw new Refusal(say`There is no room on the stage for another block until one is freed.`);
      }
      const holder = action.holder ? holderNamed(scene, action.holder) : nearestEmpty(scene);
      const name = freshBlockName(
        source,
        scene.blocks.map((block) => block.name),
      );
      return store(action, holder, newBlock(name), name);
    }
    case 'root': {
      const name = freshRootName(scene.names);
      if (name) return { action, line: rootLine(name), holder: name };
      throw new Refusal(say`The stage has room for ${ROOT_NAMES.length} roots, and has them all.`);
    }
    case 'point': {
      const holder = holderNamed(scene, action.holder);
      const block = blockNamed(scene, action.block);
      if (!block) throw gone(action.block);
      if (holder.to === block.name) {
        throw new Refusal(say`${code(holder.name)} points to ${code(block.name)} already.`);
      }
      if (!block.path) throw new Refusal(whyOutOfReach(block));
      return store(action, holder, block.path.at(-1)!.code!, block.name);
    }
    case 'cut': {
      const holder = holderNamed(scene, action.holder);
      if (holder.to === null) throw new Refusal(say`${code(holder.name)} has no pointer to cut.`);
      return store(action, holder, NIL);
    }
    case 'collect':
      return { action, line: COLLECT_LINES[action.extent] };
  }
}
