/** The data of 5.3's library, where it is new or is not laid out as 4.14's. */
import type { Routine } from '../code/routine';
import type { Layout } from '../types/library';

const HANDLER: Layout = { record: ["retc: 'a -> 'b", "exnc: exn -> 'b", 'effc: _ -> _'] };

export const LAYOUTS: Readonly<Record<string, Layout>> = {
  'Atomic.t': { record: ["contents: 'a"], title: 'atomic' },
  'Buffer.t': {
    record: ['inner: Buffer.inner_buffer', 'position: int', 'initial_buffer: bytes'],
    title: 'Buffer',
  },
  'Buffer.inner_buffer': { record: ['buffer: bytes', 'length: int'] },
  'Dynarray.t': { record: ['length: int', "arr: 'a array", 'dummy: _'], title: 'Dynarray' },
  'Gc.alarm': { alias: 'bool Atomic.t' },

  'Domain.t': { record: ['domain: int', "term_sync: 'a Domain.term_sync"], title: 'domain' },
  'Domain.id': { alias: 'int' },
  'Domain.term_sync': {
    record: ["state: 'a Domain.state", 'mut: Mutex.t', 'cond: Condition.t'],
  },
  'Domain.state': { constants: ['Running'], blocks: { Finished: ["('a, exn) result"] } },
  'Domain.DLS.key': { record: ['index: int', "init: unit -> 'a"], title: 'DLS key' },

  eff: { builtin: 'effect' },
  'Effect.t': { builtin: 'effect' },
  continuation: { builtin: 'continuation' },
  'Effect.Deep.continuation': { builtin: 'continuation' },
  'Effect.Shallow.continuation': { builtin: 'continuation' },
  'Effect.Deep.handler': HANDLER,
  'Effect.Shallow.handler': HANDLER,
  'Effect.Deep.effect_handler': { record: ['effc: _ -> _'] },
};

/** `fold_left_map`, `partition`, `partition_map`, `split`, `combine`, the sorts and `to_seq`. */
export const LIST = { exports: 69, pairMakers: [24, 50, 51, 60, 61, 62, 63, 64, 65, 67] };

/** The field of `Domain` that is `spawn`. */
const SPAWN = 0;

export function libraryBlock(routine: Routine, sizeWords: number): string | null | undefined {
  switch (`${routine.unit.name} ${sizeWords}`) {
    case 'Atomic 1':
      return '_ Atomic.t';
    case 'Buffer 2':
      // The cells of its sequences have two fields too.
      return routine.isRecursive ? null : 'Buffer.inner_buffer';
    case 'Buffer 3':
      return 'Buffer.t';
    case 'Dynarray 3':
      return '_ Dynarray.t';
    case 'Domain 2':
      return routine.isPartOf(SPAWN) ? '_ Domain.t' : null;
    case 'Domain 3':
      return routine.isPartOf(SPAWN) ? '_ Domain.term_sync' : null;
    default:
      return undefined;
  }
}
