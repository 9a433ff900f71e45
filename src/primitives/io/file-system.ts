import { utf8 } from '../../memory/memory';
import type { IoContext } from './context';
import { openDescriptor, standardDescriptors, type OpenFile } from './descriptors';
import {
  contentOf,
  markRemoved,
  newDirectory,
  newFile,
  truncate,
  type Directory,
  type FileNode,
} from './file';
import { chargeOrRaise } from './storage';
import { Errno, failed, type Attempt } from './system-error';

type Parts = Pick<IoContext, 'fileSystem' | 'memory' | 'options' | 'process' | 'report' | 'space'>;

export interface OpenMode {
  access: OpenFile['access'];
  create: boolean;
  truncate: boolean;
  exclusive: boolean;
}

/** Where a path leads. Nothing need be there yet. */
interface Place {
  /** The directories from the root down to the one that holds the name. */
  ancestors: Directory[];
  /** Null if the path ends without naming an entry, as `/` and `..` do. */
  name: string | null;
  node: FileNode | undefined;
  endsWithSlash: boolean;
}

const WORKING_DIRECTORY = '/home';
const MAX_NAME_BYTES = 255;
const MAX_PATH_BYTES = 4095;
/** Charged for each name, so that a program cannot make empty files without end. */
const ENTRY_BYTES = 512;

/**
 * The files that a program sees, all in memory. It follows Linux, without links or permissions.
 * Paths have one character for each byte, except where the host gives them.
 */
export class FileSystem {
  readonly descriptors = standardDescriptors();
  private readonly root = newDirectory();
  /** The directories from the root down to the working directory. */
  private working: Directory[];

  constructor(private readonly rt: Parts) {
    this.supply('/tmp', newDirectory());
    this.supply('/dev/null', { kind: 'null' });
    this.supply('/dev/full', { kind: 'full' });
    this.supply('/dev/stdin', { kind: 'stream', stream: 0 });
    this.supply('/dev/stdout', { kind: 'stream', stream: 1 });
    this.supply('/dev/stderr', { kind: 'stream', stream: 2 });
    const working = newDirectory();
    this.supply(WORKING_DIRECTORY, working);
    this.working = [this.root, working];
    for (const [path, bytes] of rt.options.files ?? []) this.supply(utf8(path), newFile(bytes));
    const { executable, argv } = rt.options;
    if (executable.release !== '4.14' && executable.file !== undefined) {
      this.supplyIfFree(utf8(argv[0] ?? ''), executable.file);
    }
  }

  /** For the host: a copy of a file's content, or undefined if there is no such file. */
  readFile(path: string): Uint8Array | undefined {
    const node = this.find(utf8(path));
    return failed(node) || node.kind !== 'file' ? undefined : new Uint8Array(contentOf(node));
  }

  find(path: string): Attempt<FileNode> {
    const place = this.resolve(path);
    return failed(place) ? place : (place.node ?? Errno.NoEntry);
  }

  open(path: string, mode: OpenMode): Attempt<number> {
    const place = mode.create ? this.locate(path) : this.resolve(path);
    if (failed(place)) return place;
    if (mode.create && place.endsWithSlash && place.name !== null) return Errno.IsDirectory;
    let node = place.node;
    if (node === undefined) {
      if (!mode.create) return Errno.NoEntry;
      node = newFile();
      this.link(place, node);
    } else if (mode.create && mode.exclusive) {
      return Errno.Exists;
    } else if (node.kind === 'directory') {
      if (mode.access !== 'read' || mode.create || mode.truncate) return Errno.IsDirectory;
    } else if (node.kind === 'file' && mode.truncate) {
      truncate(this.rt, node);
    }
    return openDescriptor(this.rt, node, mode.access);
  }

  remove(path: string): Attempt<null> {
    const place = this.resolve(path);
    if (failed(place)) return place;
    if (place.node === undefined) return Errno.NoEntry;
    if (place.node.kind === 'directory') return Errno.IsDirectory;
    this.unlink(place);
    markRemoved(this.rt, place.node);
    return null;
  }

  rename(oldPath: string, newPath: string): Attempt<null> {
    const from = this.resolve(oldPath);
    if (failed(from)) return from;
    const to = this.locate(newPath);
    if (failed(to)) return to;
    if (from.name === null || to.name === null) return Errno.Busy;
    const { node } = from;
    if (node === undefined) return Errno.NoEntry;
    const obstacle = obstacleToMoving(node, from, to);
    if (obstacle !== null || node === to.node) return obstacle;

    if (to.node !== undefined) {
      this.unlink(to);
      markRemoved(this.rt, to.node);
    }
    this.unlink(from);
    this.link(to, node);
    if (node.kind === 'directory' && this.working.includes(node)) {
      this.working = [...to.ancestors, ...this.working.slice(this.working.indexOf(node))];
    }
    return null;
  }

  makeDirectory(path: string): Attempt<null> {
    const place = this.locate(path);
    if (failed(place)) return place;
    if (place.node !== undefined) return Errno.Exists;
    this.link(place, newDirectory());
    return null;
  }

  removeDirectory(path: string): Attempt<null> {
    const place = this.resolveDirectory(path);
    if (failed(place)) return place;
    if (/(^|\/)\.\/*$/.test(path)) return Errno.InvalidArgument;
    if (place.node === this.root) return Errno.Busy;
    if (place.name === null || place.node.entries.size > 0) return Errno.NotEmpty;
    this.unlink(place);
    markRemoved(this.rt, place.node);
    return null;
  }

  list(path: string): Attempt<string[]> {
    const place = this.resolveDirectory(path);
    return failed(place) ? place : [...place.node.entries.keys()];
  }

  changeDirectory(path: string): Attempt<null> {
    const place = this.resolveDirectory(path);
    if (failed(place)) return place;
    this.working = place.name === null ? place.ancestors : [...place.ancestors, place.node];
    return null;
  }

  /** The names from the root down. Fails if the directory has been removed. */
  workingDirectory(): Attempt<string[]> {
    const names: string[] = [];
    for (let depth = 1; depth < this.working.length; depth++) {
      const siblings = [...this.working[depth - 1].entries];
      const entry = siblings.find(([, node]) => node === this.working[depth]);
      if (entry === undefined) return Errno.NoEntry;
      names.push(entry[0]);
    }
    return names;
  }

  private locate(path: string): Attempt<Place> {
    if (path === '' || path.includes('\0')) return Errno.NoEntry;
    if (path.length > MAX_PATH_BYTES) return Errno.NameTooLong;
    const ancestors = path.startsWith('/') ? [this.root] : [...this.working];
    const endsWithSlash = path.endsWith('/');
    const names = namesIn(path);
    for (const [index, name] of names.entries()) {
      if (name.length > MAX_NAME_BYTES) return Errno.NameTooLong;
      if (name === '..' && ancestors.length > 1) ancestors.pop();
      if (name === '.' || name === '..') continue;
      const directory = ancestors.at(-1)!;
      if (directory.removed) return Errno.NoEntry;
      const node = directory.entries.get(name);
      if (index === names.length - 1) return { ancestors, name, node, endsWithSlash };
      if (node === undefined) return Errno.NoEntry;
      if (node.kind !== 'directory') return Errno.NotDirectory;
      ancestors.push(node);
    }
    return { ancestors, name: null, node: ancestors.at(-1), endsWithSlash };
  }

  /** As `locate`, but a path that ends with a slash must not lead to a file. */
  private resolve(path: string): Attempt<Place> {
    const place = this.locate(path);
    if (failed(place) || !place.endsWithSlash || place.node === undefined) return place;
    return place.node.kind === 'directory' ? place : Errno.NotDirectory;
  }

  private resolveDirectory(path: string): Attempt<Place & { node: Directory }> {
    const place = this.resolve(path);
    if (failed(place)) return place;
    const { node } = place;
    if (node === undefined) return Errno.NoEntry;
    return node.kind === 'directory' ? { ...place, node } : Errno.NotDirectory;
  }

  private link({ ancestors, name }: Place, node: FileNode): void {
    chargeOrRaise(this.rt, ENTRY_BYTES);
    ancestors.at(-1)!.entries.set(name!, node);
  }

  private unlink({ ancestors, name }: Place): void {
    ancestors.at(-1)!.entries.delete(name!);
    this.rt.space.charge(-ENTRY_BYTES);
  }

  /** Puts a node at an absolute path, and makes the directories on the way. */
  /** The path is as a program would give it. Any directories on the way are made. */
  private supplyIfFree(path: string, bytes: Uint8Array): void {
    const names = path.startsWith('/') ? [] : namesIn(WORKING_DIRECTORY);
    for (const name of namesIn(path)) {
      if (name === '..') names.pop();
      else if (name !== '.') names.push(name);
    }
    const absolute = `/${names.join('/')}`;
    if (this.find(absolute) === Errno.NoEntry) this.supply(absolute, newFile(bytes));
  }

  private supply(path: string, node: FileNode): void {
    const names = namesIn(path);
    let directory = this.root;
    for (const name of names.slice(0, -1)) {
      const next = directory.entries.get(name) ?? newDirectory();
      if (next.kind !== 'directory') throw new Error(`Cannot make ${path}: ${name} is a file.`);
      directory.entries.set(name, next);
      directory = next;
    }
    directory.entries.set(names.at(-1)!, node);
    this.rt.space.charge(ENTRY_BYTES);
  }
}

const namesIn = (path: string): string[] => path.split('/').filter((name) => name !== '');

function obstacleToMoving(node: FileNode, from: Place, to: Place): Errno | null {
  const target = to.node;
  if (node.kind !== 'directory' && to.endsWithSlash) return Errno.NotDirectory;
  if (target?.kind === 'directory' && from.ancestors.includes(target)) return Errno.NotEmpty;
  if (node.kind !== 'directory') return target?.kind === 'directory' ? Errno.IsDirectory : null;
  if (to.ancestors.includes(node)) return Errno.InvalidArgument;
  if (target === undefined || target === node) return null;
  if (target.kind !== 'directory') return Errno.NotDirectory;
  return target.entries.size > 0 ? Errno.NotEmpty : null;
}
