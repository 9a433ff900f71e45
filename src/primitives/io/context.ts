import type { Core } from '../../machine/core';
import type { Channels } from './channels';
import type { FileSystem } from './file-system';
import type { Process } from './process';

/** The machine, with what the operating system would keep for it. */
export interface IoContext extends Core {
  readonly process: Process;
  readonly fileSystem: FileSystem;
  readonly channels: Channels;
}
