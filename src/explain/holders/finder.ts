/**
 * Finds what holds data, and what the program calls it.
 *
 * A variable is not always the best name. A module is opened, so that its values are holders and it
 * is not. A function is opened too, for what it has captured that has no other name: a variable that
 * a signature hides, or a memo table. So is whatever the library keeps for the program. Everything
 * at one level is named before anything is opened, so a block gets the most direct name that it has.
 */
import { NULL, WORD_BYTES, type Block } from '../../memory/value';
import type { Sentence } from '../../protocol';
import { BlockMap } from '../heap/block-map';
import type { CallFrame } from '../roots/call-stack';
import { inCall, inThread } from '../roots/frame-roots';
import type { Scene } from '../scene';
import { code, say } from '../../protocol/sentence';
import type { Shape } from '../types/shape';
import type { Type } from '../types/type';
import { capturedField, functionsOf } from '../values/closures';
import { isClosure, isCode, libraryMaker, moduleShape, sharedVariable } from './kinds';
import { libraryRoots } from './library-roots';
import { forEachHeld } from './walk';

interface Named {
  key: string;
  name: Sentence;
  /** Several for a variable of a function that has several calls or closures. */
  blocks: Block[];
  rootKey: string | null;
}

/** Data, which counts all that it reaches. */
export interface Claim extends Named {
  /** As an expression, for naming its fields. Null if there is none. */
  path: string | null;
  type: Type | null;
  /** Of the variable, if it is hidden. */
  stamp?: number;
  /** The functions that have captured it, if it is hidden. */
  keepers: Set<string>;
}

/** A function, a module or a part of the library, which counts only what no claim reaches. */
export interface Container extends Named {
  isLibrary: boolean;
}

/** Where a value stands: its name is `path`, put in words by `phrase`. */
interface Place {
  key: string;
  path: string;
  phrase: (path: string) => Sentence;
  rootKey: string | null;
}

/** Code that is yet to be looked into. */
interface Opening {
  key: string;
  blocks: Block[];
  /** What its captured variables are said to belong to. */
  owner: string;
  /** The function, if the owner is a module. */
  keeper: string | null;
  isLibrary: boolean;
}

const CODE = -1;
const plainly = (path: string): Sentence => [code(path)];

/** Innermost first: each thread's, and then those that a live continuation has suspended. */
function* userCalls(scene: Scene): Generator<CallFrame> {
  const suspended = scene.heap.continuations
    .filter((each) => scene.isReachable(each))
    .map((each) => scene.suspensions.stackOf(each));
  for (const stack of [...scene.roots.stacks, ...suspended])
    for (const index of stack.userFrames().toReversed()) yield stack.frame(index);
}

export class Finder {
  readonly claims: Claim[] = [];
  /** By key. */
  readonly containers = new Map<string, Container>();
  /** `CODE`, or one more than the index of the first claim to the block. */
  private readonly named = new BlockMap();
  private readonly byKey = new Map<string, Claim>();
  private readonly openings: Opening[] = [];

  constructor(private readonly scene: Scene) {
    for (const { key, name, kind, target, type } of scene.roots.named) {
      if (kind === 'global')
        this.name(target, type, { key, path: name, phrase: plainly, rootKey: key });
    }
    for (const { key, name, target, type } of scene.roots.domainLocals)
      this.name(target, type, { key, path: name, phrase: plainly, rootKey: key });
    this.openAll();
    this.nameLibraryRoots();
    this.openAll();
    this.nameLocals();
    this.openAll();
  }

  /** Whether the block is a holder, or one of the blocks of a function or module that is. */
  isNamed(block: Block): boolean {
    return this.named.get(block) !== 0;
  }

  private name(block: Block, type: Type | null, place: Place): Claim | null {
    const { scene } = this;
    if (block === NULL || scene.heap.isOutside(block)) return null;
    const { key, path, rootKey } = place;
    const module = moduleShape(scene, block, type);
    if (module === null && !isCode(scene, block, type))
      return this.claim(block, { key, name: place.phrase(path), path, type, rootKey });
    if (this.isNamed(block) || scene.heap.wasThereAtStart(block)) return null;
    this.named.set(block, CODE);
    const container = { key, name: place.phrase(path), blocks: [], rootKey, isLibrary: false };
    if (!this.containers.has(key)) this.containers.set(key, container);
    this.containers.get(key)!.blocks.push(block);
    if (module !== null && module.fields.length > 0) this.nameFields(block, module, place);
    else this.openings.push({ key, blocks: [block], owner: path, keeper: null, isLibrary: false });
    return null;
  }

  private nameFields(module: Block, { fields }: Shape, { key, path, phrase }: Place): void {
    const { heap, vocabulary } = this.scene;
    forEachHeld(this.scene, module, (block, index) => {
      const { name, type } = fields[index];
      const field = { key: `${key}.${index}`, path: `${path}.${name}`, phrase, rootKey: null };
      if (moduleShape(this.scene, block, type) || !isCode(this.scene, block, type))
        return void this.name(block, type, field);
      if (this.isNamed(block) || heap.wasThereAtStart(block)) return;
      this.named.set(block, CODE);
      // What a plain `let f x` captures was defined around it, and what `let f = memo …` does was not.
      const isPlain =
        isClosure(this.scene, block) &&
        functionsOf(heap.memory, vocabulary.map, block).some((each) => each.name === name);
      const whose = isPlain
        ? { key, owner: path, keeper: field.path }
        : { key: field.key, owner: field.path, keeper: null };
      this.openings.push({ ...whose, blocks: [block], isLibrary: false });
    });
  }

  private claim(block: Block, naming: Omit<Claim, 'blocks' | 'keepers'>): Claim {
    let claim = this.byKey.get(naming.key);
    if (claim === undefined) {
      claim = { ...naming, blocks: [], keepers: new Set() };
      this.byKey.set(naming.key, claim);
      this.claims.push(claim);
    }
    if (claim.blocks.at(-1) !== block) claim.blocks.push(block);
    if (!this.isNamed(block)) this.named.set(block, this.claims.lastIndexOf(claim) + 1);
    return claim;
  }

  private nameLibraryRoots(): void {
    for (const { name, blocks, isRegistered } of libraryRoots(this.scene)) {
      const common = { key: `library:${name}`, name: plainly(name), rootKey: null };
      if (isRegistered && !isCode(this.scene, blocks[0], null)) {
        this.claim(blocks[0], { ...common, path: null, type: null });
        continue;
      }
      const fresh = blocks.filter((block) => !this.isNamed(block));
      for (const block of fresh) this.named.set(block, CODE);
      const { key } = common;
      this.containers.set(key, { ...common, blocks, isLibrary: true });
      this.openings.push({ key, blocks: fresh, owner: name, keeper: null, isLibrary: true });
    }
  }

  /** A variable of a recursive function is one holder, however many calls there are. */
  private nameLocals(): void {
    const { heap, roots, vocabulary } = this.scene;
    const places = new Map<string, Place | null>();
    const running = new Map<string, Block[]>();
    for (const { stack, index, routine, cells, base, envSlot } of userCalls(this.scene)) {
      const isSuspended = stack.chain.continuation !== NULL;
      for (let cell = cells; cell !== null; cell = cell.below) {
        const slot = base - cell.depth * WORD_BYTES;
        const block = cell.variable ? heap.targetOf(slot) : NULL;
        if (block === NULL) continue;
        const { name, stamp, type } = cell.variable!;
        if (this.claims[this.named.get(block) - 1]?.stamp === stamp) continue;
        const key = `${isSuspended ? 'suspended' : 'local'}:${stamp}:${stack.chain.thread}`.replace(
          /:0$/,
          '',
        );
        if (!places.has(key)) {
          const root = roots.ofFrame(index, stack).find((each) => each.slot === slot);
          const phrase = (path: string): Sentence =>
            inThread(say`${code(path)}${inCall(stack.frame(index))}`, stack.chain);
          const place = {
            key,
            path: name,
            phrase,
            rootKey: isSuspended ? null : (root?.key ?? null),
          };
          places.set(key, root?.kind === 'global' ? null : place);
        }
        const place = places.get(key);
        // Closures made in each of many calls are left to the stack, which gathers them in one row.
        if (place && this.name(block, type, place) === null) places.set(key, null);
      }
      const closure = envSlot === NULL ? NULL : heap.targetOf(envSlot);
      if (closure === NULL || !isClosure(this.scene, closure) || this.isNamed(closure)) continue;
      const name = routine!.name ?? vocabulary.anonymousName(routine!);
      if (!running.has(name)) running.set(name, []);
      running.get(name)!.push(closure);
      this.named.set(closure, CODE);
    }
    for (const [owner, blocks] of running) {
      const key = `running:${owner}`;
      this.containers.set(key, {
        key,
        name: plainly(owner),
        blocks,
        rootKey: null,
        isLibrary: false,
      });
      this.openings.push({ key, blocks, owner, keeper: null, isLibrary: false });
    }
  }

  private openAll(): void {
    // Opening one may add others.
    for (const opening of this.openings) this.open(opening);
    this.openings.length = 0;
  }

  private open({ key, blocks, owner, keeper, isLibrary }: Opening): void {
    const { scene } = this;
    const { heap, vocabulary } = scene;
    const phrase = (path: string): Sentence =>
      isLibrary ? say`${code(path)} behind ${code(owner)}` : say`${code(owner)}’s ${code(path)}`;
    const inside = say`data inside ${code(owner)}`;
    const queue = [...blocks];
    for (const holder of queue) {
      const isFunction = isClosure(scene, holder);
      // The library's own bookkeeping, such as a class's tables, is looked through and not named.
      const isBookkeeping = isLibrary || (!isFunction && libraryMaker(scene, holder) !== null);
      forEachHeld(scene, holder, (block, field) => {
        const variable = isFunction
          ? capturedField(heap.memory, vocabulary.map, holder, field)
          : sharedVariable(scene, holder, field);
        if (this.isNamed(block)) {
          const claim: Claim | undefined = this.claims[this.named.get(block) - 1];
          if (claim?.stamp !== undefined) claim.keepers.add(keeper ?? owner);
          return;
        }
        const type = variable?.type ?? null;
        if (variable && (moduleShape(scene, block, type) || !isCode(scene, block, type))) {
          const { name, stamp } = variable;
          const place = { key: `${key}/${stamp}`, path: name, phrase, rootKey: null };
          const claim = this.name(block, type, place);
          if (claim) claim.stamp = stamp;
          claim?.keepers.add(keeper ?? owner);
        } else if (
          isCode(scene, block, type) ||
          sharedVariable(scene, block, 0) ||
          (isBookkeeping && libraryMaker(scene, block))
        ) {
          if (heap.wasThereAtStart(block)) return;
          this.named.set(block, CODE);
          queue.push(block);
        } else if (!isBookkeeping && !heap.wasThereAtStart(block)) {
          this.claim(block, { key: `${key}/`, name: inside, path: null, type, rootKey: null });
        }
      });
    }
  }
}
