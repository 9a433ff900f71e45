/** The table of open files, and the system calls that take a descriptor. */

import type { IoContext } from './context';
import { contentOf, dropReference, writeAt, type FileNode } from './file';
import { Errno, failed, type Attempt } from './system-error';

type Parts = Pick<IoContext, 'fileSystem' | 'memory' | 'process' | 'space'>;

export interface OpenFile {
  node: FileNode;
  position: number;
  access: 'read' | 'write' | 'append';
}

export interface DescriptorTable {
  open: Map<number, OpenFile>;
  /** Every descriptor below this one is in use. */
  searchFrom: number;
}

const MAX_DESCRIPTORS = 65_536;
const NOTHING = new Uint8Array(0);

export function standardDescriptors(): DescriptorTable {
  const open = new Map<number, OpenFile>();
  for (const stream of [0, 1, 2] as const) {
    const access = stream === 0 ? 'read' : 'write';
    open.set(stream, { node: { kind: 'stream', stream }, position: 0, access });
  }
  return { open, searchFrom: open.size };
}

const openFile = (rt: Parts, descriptor: number): OpenFile | undefined =>
  rt.fileSystem.descriptors.open.get(descriptor);

/** Takes the lowest free number. */
export function openDescriptor(
  rt: Parts,
  node: FileNode,
  access: OpenFile['access'],
): Attempt<number> {
  const table = rt.fileSystem.descriptors;
  while (table.open.has(table.searchFrom)) table.searchFrom++;
  if (table.searchFrom === MAX_DESCRIPTORS) return Errno.TooManyFiles;
  if (node.kind === 'file') node.references++;
  table.open.set(table.searchFrom, { node, position: 0, access });
  return table.searchFrom;
}

export function closeDescriptor(rt: Parts, descriptor: number): Attempt<null> {
  const table = rt.fileSystem.descriptors;
  const file = table.open.get(descriptor);
  if (file === undefined) return Errno.BadDescriptor;
  table.open.delete(descriptor);
  table.searchFrom = Math.min(table.searchFrom, descriptor);
  dropReference(rt, file.node);
  return null;
}

/** A view, to be copied at once. Empty at the end of the file. */
export function readDescriptor(
  rt: Parts,
  descriptor: number,
  maxBytes: number,
): Attempt<Uint8Array> {
  const file = openFile(rt, descriptor);
  if (file?.access !== 'read') return Errno.BadDescriptor;
  const { node, position } = file;
  switch (node.kind) {
    case 'directory':
      return Errno.IsDirectory;
    case 'null':
      return NOTHING;
    case 'full':
      return new Uint8Array(maxBytes);
    case 'stream':
      return node.stream === 0 ? rt.process.readInput(maxBytes) : NOTHING;
    case 'file': {
      const bytes = contentOf(node).subarray(position, position + maxBytes);
      file.position += bytes.length;
      return bytes;
    }
  }
}

/** Gives how many of the bytes it has written, which for a stream may not be all. */
export function writeDescriptor(rt: Parts, descriptor: number, bytes: Uint8Array): Attempt<number> {
  const file = openFile(rt, descriptor);
  if (file === undefined || file.access === 'read') return Errno.BadDescriptor;
  const { node } = file;
  if (node.kind === 'full') return Errno.NoSpace;
  if (node.kind === 'file') {
    if (file.access === 'append') file.position = node.sizeBytes;
    writeAt(rt, node, file.position, bytes);
    file.position += bytes.length;
  } else if (node.kind === 'stream' && node.stream !== 0) {
    return rt.process.writeOutput(node.stream, bytes);
  }
  return bytes.length;
}

function seekable(rt: Parts, descriptor: number): Attempt<OpenFile> {
  const file = openFile(rt, descriptor);
  if (file === undefined) return Errno.BadDescriptor;
  return file.node.kind === 'stream' ? Errno.IllegalSeek : file;
}

/** -1 for a descriptor that has no position. */
export function positionOf(rt: Parts, descriptor: number): number {
  const file = seekable(rt, descriptor);
  return failed(file) ? -1 : file.position;
}

export function seekDescriptor(rt: Parts, descriptor: number, position: number): Attempt<null> {
  const file = seekable(rt, descriptor);
  if (failed(file)) return file;
  if (position < 0) return Errno.InvalidArgument;
  file.position = position;
  return null;
}

export function sizeOf(rt: Parts, descriptor: number): Attempt<number> {
  const file = seekable(rt, descriptor);
  if (failed(file)) return file;
  return file.node.kind === 'file' ? file.node.sizeBytes : 0;
}
