/** What the runtime keeps for each thread and domain. */
import { NULL, fieldSlot, type Block, type Value } from '../../memory/value';
import type { Sentence } from '../../protocol';
import type { HeapReader } from '../heap/reader';
import type { Chain } from '../heap/stacks';
import { code, say } from '../../protocol/sentence';
import type { TypeTable } from '../types/type';
import { Rank, type NamedRoot } from './root';

/** These have no address either, and are numbered well below the roots of the other tables. */
const FIRST_NUMBER = 2 ** 30;
const enum Kept {
  Descriptor,
  Awaited,
  Storage,
  Termination,
  Count,
}

export function threadRoots(heap: HeapReader, chains: readonly Chain[]): NamedRoot[] {
  const { threads } = heap.rt;
  const roots: NamedRoot[] = [];
  const add = (owner: number, kept: Kept, value: Value, name: string, phrase: Sentence): void => {
    const [number, target] = [FIRST_NUMBER + owner * Kept.Count + kept, heap.blockOf(value)];
    const common = { kind: 'runtime', rank: Rank.Library, type: null, isQuiet: true } as const;
    if (target !== NULL)
      roots.push({ key: `thread:${number}`, slot: -number, target, name, phrase, ...common });
  };
  for (const { thread: id, title, isInHand } of chains) {
    if (isInHand) continue;
    const { descriptor, wait } = threads.all.get(id)!;
    const whose = title ?? 'the main thread';
    add(id, Kept.Descriptor, descriptor, whose, say`the runtime’s record of ${whose}`);
    if (wait && 'block' in wait)
      add(id, Kept.Awaited, wait.block, `${whose} waits`, say`the wait of ${whose}`);
  }
  for (const { id, storage, termination } of threads.domains) {
    const whose = `domain ${id}`;
    add(id, Kept.Storage, storage, `DLS of ${whose}`, say`the ${code('Domain.DLS')} of ${whose}`);
    add(id, Kept.Termination, termination, whose, say`the runtime’s record of ${whose}`);
  }
  return roots;
}

/** Each domain's value for each variable that is a key of `Domain.DLS`. */
export function domainLocals(
  heap: HeapReader,
  types: TypeTable,
  variables: readonly NamedRoot[],
): NamedRoot[] {
  const { memory, rt } = heap;
  const seen = new Set<Block>();
  return variables.flatMap(({ name, target: key, type: written }) => {
    const type = written && types.expand(written);
    if (type?.kind !== 'named' || type.name !== 'Domain.DLS.key' || key === NULL || seen.has(key))
      return [];
    seen.add(key);
    const index = memory.intField(key, 0);
    return rt.threads.domains.flatMap(({ id, storage }): NamedRoot[] => {
      const array = heap.blockOf(storage);
      if (array === NULL || !(index >= 0 && index < memory.sizeOf(array))) return [];
      const slot = fieldSlot(array, index);
      const target = heap.targetOf(slot);
      // A key with no value yet has the library's own marker.
      if (target !== NULL && heap.wasThereAtStart(target)) return [];
      const where = rt.threads.hasSpawned ? ` (domain ${id})` : '';
      return [
        {
          key: `dls:${id}:${index}`,
          name: `DLS.get ${name}${where}`,
          kind: 'local',
          rank: Rank.Variable,
          slot,
          target,
          type: type.args[0] ?? null,
          phrase: say`${code(`DLS.get ${name}`)}${where}`,
        },
      ];
    });
  });
}
