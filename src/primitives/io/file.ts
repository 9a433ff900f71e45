/** What a name in the file system can stand for, and the contents of regular files. */
import type { IoContext } from './context';
import { discard, withRoom } from './storage';

type Parts = Pick<IoContext, 'memory' | 'space'>;

export interface RegularFile {
  kind: 'file';
  /** What the host supplied, until the first write. Frozen, so that checkpoints share it. */
  supplied: Readonly<{ bytes: Uint8Array }> | null;
  /** Zero beyond `sizeBytes`. */
  written: Uint8Array;
  sizeBytes: number;
  /** Its name and its open descriptors: a file that has been removed can still be read. */
  references: number;
}

export interface Directory {
  kind: 'directory';
  entries: Map<string, FileNode>;
  /** It may still be the working directory, but nothing can be made in it. */
  removed: boolean;
}

/** Standard input, output or error. Each behaves as a pipe. */
export interface Stream {
  kind: 'stream';
  stream: 0 | 1 | 2;
}

export type FileNode = RegularFile | Directory | Stream | { kind: 'null' } | { kind: 'full' };

export const newDirectory = (): Directory => ({
  kind: 'directory',
  entries: new Map(),
  removed: false,
});

export function newFile(bytes?: Uint8Array): RegularFile {
  return {
    kind: 'file',
    supplied: bytes === undefined ? null : Object.freeze({ bytes }),
    written: new Uint8Array(0),
    sizeBytes: bytes?.length ?? 0,
    references: 1,
  };
}

/** A view, valid until the next write. */
export const contentOf = (file: RegularFile): Uint8Array =>
  file.supplied?.bytes ?? file.written.subarray(0, file.sizeBytes);

export function writeAt(rt: Parts, file: RegularFile, position: number, bytes: Uint8Array): void {
  const sizeBytes = Math.max(file.sizeBytes, position + bytes.length);
  file.written = withRoom(rt, file.written, sizeBytes);
  if (file.supplied !== null) file.written.set(file.supplied.bytes);
  file.supplied = null;
  file.written.set(bytes, position);
  file.sizeBytes = sizeBytes;
}

export function truncate(rt: Parts, file: RegularFile): void {
  file.supplied = null;
  file.written = discard(rt, file.written);
  file.sizeBytes = 0;
}

export function markRemoved(rt: Parts, node: FileNode): void {
  if (node.kind === 'directory') node.removed = true;
  else dropReference(rt, node);
}

export function dropReference(rt: Parts, node: FileNode): void {
  if (node.kind === 'file' && --node.references === 0) truncate(rt, node);
}
