/**
 * Copies a runtime's whole state, and puts it back.
 *
 * A runtime is a fixed set of parts, each an instance of a class, and the memory they share. So
 * this file needs to know none of them: it copies the fields of every part that hold plain data,
 * and the stretches of memory that are in use. Frozen objects are shared, not copied. A function
 * may be held only by the agenda, and anything else that cannot be copied is refused by name.
 */
import { TaskStack } from '../machine/agenda';
import type { Range } from '../memory/address-space';
import { Fixed } from '../memory/layout';
import { without } from '../memory/ranges';
import { PackedArray } from './packed-array';
import { restorePages, savePages, type Page } from './pages';
import type { Runtime } from './runtime';

type Fields = Record<string, unknown>;

export interface Checkpoint {
  readonly parts: Fields[];
  readonly memory: Page[];
  /** Those that are among the parts, in the order in which they were met. */
  readonly arrays: PackedArray[];
  /** An estimate, without the pages. */
  readonly sizeBytes: number;
}

/** What a field or an element costs, roughly. */
const ITEM_BYTES = 12;

/** Only between two calls of `run`. It shares the pages that are the same as in `earlier`. */
export function takeCheckpoint(
  rt: Runtime,
  earlier?: Checkpoint,
  onPage?: (page: Page) => void,
): Checkpoint {
  const ranges = [
    { start: 0, end: Fixed.LocalRoots },
    { start: rt.roots.heldTop, end: Fixed.LocalRootsEnd },
    ...without(rt.space.usedRanges(), [unreadRange(rt)]),
  ];
  const memory = savePages(rt.memory.bytes, ranges, earlier?.memory, onPage);
  const copier = new Copier(earlier?.arrays ?? []);
  const parts = partsOf(rt).map(({ part, dataKeys, wiring }) => {
    for (const [key, other] of wiring) {
      if (part[key] !== other) throw new Error(`The field ${key} has been given another part.`);
    }
    return copier.copyFields(part, dataKeys, part instanceof TaskStack);
  });
  return { parts, memory, arrays: copier.arrays, sizeBytes: copier.sizeBytes };
}

export const pagesOf = ({ memory, arrays }: Checkpoint): Page[] =>
  memory.concat(...arrays.map(({ pages }) => pages));

/** The runtime must have been made with the same options. It keeps its probe and watchpoints. */
export function restoreCheckpoint(rt: Runtime, checkpoint: Checkpoint): void {
  restorePages(rt.memory.bytes, checkpoint.memory);
  for (const { start, end } of checkpoint.memory) rt.memory.noteUse(start, end);
  const copier = new Copier(null);
  partsOf(rt).forEach(({ part, dataKeys }, index) => {
    Object.assign(
      part,
      copier.copyFields(checkpoint.parts[index], dataKeys, part instanceof TaskStack),
    );
  });
}

/**
 * The free part of the minor heap is often most of the memory in use, and is written before it is
 * read. The exception is a stale pointer kept by `Out_of_heap`, which must find the same each time.
 */
function unreadRange({ nursery, outside }: Runtime): Range {
  return { start: nursery.start, end: outside.slabs.length > 0 ? nursery.start : nursery.pointer };
}

interface Part {
  part: Fields;
  dataKeys: string[];
  /** The fields that lead to other parts, which never change. */
  wiring: Map<string, unknown>;
}

/** These tie a runtime to whoever is running it, and are no part of its state. */
const ATTACHMENTS: ReadonlySet<string> = new Set<keyof Runtime>(['probe', 'options']);

const knownParts = new WeakMap<Runtime, Part[]>();

/** The runtime's parts, each with the fields that hold its state. */
export function partsOf(rt: Runtime): Part[] {
  let parts = knownParts.get(rt);
  if (parts !== undefined) return parts;
  const whole = rt as unknown as Fields;
  const found = new Set([whole]);
  parts = [];
  for (const part of found) {
    const keys = Object.keys(part).filter((key) => part !== whole || !ATTACHMENTS.has(key));
    const wiring = keys.filter((key) => isInstance(part[key]));
    for (const key of wiring) if (!Object.isFrozen(part[key])) found.add(part[key] as Fields);
    parts.push({
      part,
      dataKeys: keys.filter((key) => !wiring.includes(key)),
      wiring: new Map(wiring.map((key) => [key, part[key]])),
    });
  }
  knownParts.set(rt, parts);
  return parts;
}

function isInstance(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return false;
  return ![Object, Array, Map, Set].some((type) => Object.getPrototypeOf(value) === type.prototype);
}

/** A deep copy in which what was shared is still shared. */
class Copier {
  sizeBytes = 0;
  private readonly copies = new Map<object, unknown>();

  readonly arrays: PackedArray[] = [];
  private sharesFunctions = false;

  /** With `earlierArrays` it packs long arrays, and without them it unpacks. */
  constructor(private readonly earlierArrays: readonly PackedArray[] | null) {}

  copyFields(from: Fields, keys: string[], sharesFunctions: boolean): Fields {
    this.sharesFunctions = sharesFunctions;
    return Object.fromEntries(keys.map((key) => [key, this.copy(from[key])]));
  }

  private copy(value: unknown): unknown {
    if (typeof value === 'function' && !this.sharesFunctions) {
      throw new Error(`The function ${value.name} cannot be checkpointed.`);
    }
    if (typeof value !== 'object' || value === null) return value;
    if (this.copies.has(value)) return this.copies.get(value);
    if (value instanceof PackedArray) return this.remember(value, value.unpack());
    if (Object.isFrozen(value) && !ArrayBuffer.isView(value)) return value;
    const packed =
      this.earlierArrays && PackedArray.of(value, this.earlierArrays[this.arrays.length]);
    if (packed) {
      this.arrays.push(packed);
      return this.remember(value, packed);
    }
    if (ArrayBuffer.isView(value)) {
      this.sizeBytes += value.byteLength;
      return this.remember(value, (value as Uint8Array).slice());
    }

    if (Array.isArray(value)) return this.copyArray(value);
    if (value instanceof Set) return this.remember(value, new Set(this.copyArray([...value])));
    if (value instanceof Map) {
      const copy = this.remember(value, new Map());
      for (const [key, item] of value) copy.set(this.copy(key), this.copy(item));
      this.sizeBytes += copy.size * 3 * ITEM_BYTES;
      return copy;
    }
    if (isInstance(value)) throw new Error(`A ${value.constructor.name} cannot be checkpointed.`);
    const copy: Fields = this.remember(value, { ...value });
    for (const key in copy) {
      copy[key] = this.copy(copy[key]);
      this.sizeBytes += ITEM_BYTES;
    }
    return copy;
  }

  private copyArray(array: unknown[]): unknown[] {
    const copy = this.remember(array, array.slice());
    for (let i = 0; i < copy.length; i++) {
      if (typeof copy[i] !== 'number') copy[i] = this.copy(copy[i]);
    }
    this.sizeBytes += copy.length * ITEM_BYTES;
    return copy;
  }

  private remember<Copy>(original: object, copy: Copy): Copy {
    this.copies.set(original, copy);
    return copy;
  }
}
