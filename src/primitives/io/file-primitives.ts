import type { Primitive, Primitives } from '../../machine/primitive';
import { UNIT, bool, isBlock, smallInt, type Slot, type Value } from '../../memory/value';
import type { IoContext } from './context';
import { closeDescriptor } from './descriptors';
import type { FileSystem, OpenMode } from './file-system';
import { Errno, failed, orRaise, raiseSystemError, type Attempt } from './system-error';

/** The first constructors of `open_flag`. The others mean nothing here. */
const enum OpenFlag {
  ReadOnly,
  WriteOnly,
  Append,
  Create,
  Truncate,
  Exclusive,
}

const textAt = (rt: IoContext, slot: Slot): string => rt.memory.textOf(rt.memory.load(slot));

/** Makes a system call on a path, which a failure's message then starts with. */
export function onPath<T>(rt: IoContext, slot: Slot, call: (path: string) => Attempt<T>): T {
  const path = textAt(rt, rt.roots.holdWord(slot));
  return orRaise(rt, call(path), path);
}

const pathCommand =
  (call: (files: FileSystem, path: string) => Attempt<null>): Primitive<IoContext> =>
  (rt, slot) => {
    onPath(rt, slot, (path) => call(rt.fileSystem, path));
    return UNIT;
  };

function openMode({ memory }: IoContext, list: Value): OpenMode {
  const flags = new Set<OpenFlag>();
  for (let cell = list; isBlock(cell); cell = memory.field(cell, 1)) {
    flags.add(memory.intField(cell, 0));
  }
  const plainAccess = flags.has(OpenFlag.WriteOnly) ? 'write' : 'read';
  return {
    access: flags.has(OpenFlag.Append) ? 'append' : plainAccess,
    create: flags.has(OpenFlag.Create),
    truncate: flags.has(OpenFlag.Truncate),
    exclusive: flags.has(OpenFlag.Exclusive),
  };
}

export const filePrimitives: Primitives<IoContext> = {
  caml_sys_open(rt, slot, flags) {
    const mode = openMode(rt, rt.memory.load(flags));
    return smallInt(onPath(rt, slot, (path) => rt.fileSystem.open(path, mode)));
  },

  caml_sys_close(rt, descriptor) {
    closeDescriptor(rt, rt.memory.int32At(descriptor));
    return UNIT;
  },

  caml_sys_file_exists: (rt, slot) => bool(!failed(rt.fileSystem.find(textAt(rt, slot)))),
  caml_sys_is_directory: (rt, slot) =>
    bool(onPath(rt, slot, (path) => rt.fileSystem.find(path)).kind === 'directory'),
  caml_sys_read_directory: (rt, slot) =>
    rt.alloc.stringArray(onPath(rt, slot, (path) => rt.fileSystem.list(path))),

  caml_sys_remove: pathCommand((files, path) => files.remove(path)),
  caml_sys_chdir: pathCommand((files, path) => files.changeDirectory(path)),
  caml_sys_mkdir: pathCommand((files, path) => files.makeDirectory(path)),
  caml_sys_rmdir: pathCommand((files, path) => files.removeDirectory(path)),

  caml_sys_rename(rt, from, to) {
    const paths = [textAt(rt, from), textAt(rt, to)];
    const unusable = paths.find((path) => path.includes('\0'));
    if (unusable !== undefined) raiseSystemError(rt, Errno.NoEntry, unusable);
    orRaise(rt, rt.fileSystem.rename(paths[0], paths[1]));
    return UNIT;
  },

  caml_sys_getcwd: (rt) =>
    rt.alloc.string(`/${orRaise(rt, rt.fileSystem.workingDirectory()).join('/')}`),
};
