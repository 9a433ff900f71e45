/**
 * Reads compiled interfaces. A `.cmi` file is a magic string, then the module's name with its
 * `Types.signature`, then checksums. What is read here lies alike in both releases.
 */
import {
  decodeMarshalled,
  endOfMarshalled,
  type Decoded,
  type DecodedBlock,
} from '../../machine/marshalled/decode';

const MAGIC_BYTES = 12;

/** The constructors of `Types.signature_item`. */
export const enum ItemKind {
  Value,
  Type,
  Extension,
  Module,
  ModuleType,
  Class,
}

export interface Item {
  kind: ItemKind;
  name: string;
  /** The arguments of its constructor, after the identifier. */
  parts: Decoded[];
}

export const tagOf = (value: Decoded): number => (typeof value === 'object' ? value.tag : -1);

export const fieldAt = (value: Decoded, ...path: number[]): Decoded =>
  path.reduce((inner: Decoded, index) => (inner as DecodedBlock).fields[index], value);

export function listOf(list: Decoded): Decoded[] {
  const items: Decoded[] = [];
  for (; list !== 0; list = fieldAt(list, 1)) items.push(fieldAt(list, 0));
  return items;
}

export const itemsOf = (signature: Decoded): Item[] =>
  listOf(signature).map((item) => {
    const {
      tag,
      fields: [identifier, ...parts],
    } = item as DecodedBlock;
    return { kind: tag, name: fieldAt(identifier, 0) as string, parts };
  });

export function readInterface(compiled: Uint8Array): { name: string; items: Item[] } {
  const whole = decodeMarshalled(compiled, MAGIC_BYTES);
  return { name: fieldAt(whole, 0) as string, items: itemsOf(fieldAt(whole, 1)) };
}

/** The first of its checksums is its own. */
export function checksumOf(compiled: Uint8Array): Buffer {
  const checksums = decodeMarshalled(compiled, endOfMarshalled(compiled, MAGIC_BYTES));
  return Buffer.from(fieldAt(checksums, 0, 1, 0) as string, 'latin1');
}

/** Whether the module's block has a field for it. An `external` has none, nor has an alias. */
export function takesField({ kind, parts }: Item): boolean {
  if (kind === ItemKind.Value) return fieldAt(parts[0], 1) === 0;
  if (kind === ItemKind.Module) return parts[0] === 0;
  return kind === ItemKind.Extension || kind === ItemKind.Class;
}
