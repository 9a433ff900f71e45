import { Predefined, raiseWithMessage } from '../../machine/fail';
import type { IoContext } from './context';

/** Why a system call failed, in the words of Linux. */
export const enum Errno {
  BadDescriptor = 'Bad file descriptor',
  BrokenPipe = 'Broken pipe',
  Busy = 'Device or resource busy',
  ConnectionReset = 'Connection reset by peer',
  Exists = 'File exists',
  IllegalSeek = 'Illegal seek',
  InvalidArgument = 'Invalid argument',
  IsDirectory = 'Is a directory',
  NameTooLong = 'File name too long',
  NoEntry = 'No such file or directory',
  NoSpace = 'No space left on device',
  NotDirectory = 'Not a directory',
  NotEmpty = 'Directory not empty',
  TooManyFiles = 'Too many open files',
}

/** A system call gives its result, which is never a string, or the reason why it failed. */
export type Attempt<T> = T | Errno;

export const failed = <T>(attempt: Attempt<T>): attempt is Errno => typeof attempt === 'string';

export function raiseSystemError(rt: IoContext, errno: Errno, path?: string): never {
  raiseWithMessage(rt, Predefined.SysError, path === undefined ? errno : `${path}: ${errno}`);
}

export function orRaise<T>(rt: IoContext, attempt: Attempt<T>, path?: string): T {
  if (failed(attempt)) raiseSystemError(rt, attempt, path);
  return attempt;
}
