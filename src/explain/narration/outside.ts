/** Memory outside the heap, and the profiler. */
import { GcEvent, MemprofCallback } from '../../machine/events';
import { CustomKind, customKindOf } from '../../memory/custom';
import { Colour, NULL, type Address, type Block } from '../../memory/value';
import type { Sentence } from '../../protocol';
import type { Scene } from '../scene';
import { code, count, hex, say } from '../sentence';
import { actor } from './actors';
import type { Narrators } from './narrator';
import { chip, fromLine } from './phrases';

function customFinalise(scene: Scene, block: Block): Sentence {
  const holdings: Partial<Record<CustomKind, string>> = {
    [CustomKind.Bigarray]: 'its share of the array’s data',
    [CustomKind.Channel]: 'its channel’s buffer',
  };
  const holding = holdings[customKindOf(scene.rt.memory, block)] ?? 'the memory that it owns';
  return say`${chip(scene, block)}${fromLine(scene, block)} is dead, and being a [[custom block]] it is first given the chance to let go of ${holding}, outside the heap.`;
}

function sample(scene: Scene, block: Block, samples: number, sizeWords: number): Sentence {
  const subject =
    block === NULL ? `the block of size ${sizeWords} that is about to be made` : chip(scene, block);
  return say`[[Memprof|memprof]] picks allocated words at random, and ${samples === 1 ? 'one falls' : `${samples} fall`} in ${subject}, so the profiler will be told of it.`;
}

function callback(scene: Scene, kind: MemprofCallback, block: Block): Sentence {
  const subject = block === NULL ? 'a sampled block' : chip(scene, block);
  const calls: Record<MemprofCallback, [string, string]> = {
    [MemprofCallback.AllocMinor]: [
      'alloc_minor',
      `${block === NULL ? 'is being' : 'has been'} allocated in the minor heap`,
    ],
    [MemprofCallback.AllocMajor]: ['alloc_major', 'has been allocated in the major heap'],
    [MemprofCallback.Promote]: ['promote', 'has been promoted'],
    [MemprofCallback.DeallocMinor]: ['dealloc_minor', 'has died young'],
    [MemprofCallback.DeallocMajor]: ['dealloc_major', 'has died in the major heap'],
  };
  const [name, cause] = calls[kind];
  return say`[[Memprof|memprof]] calls the tracker’s ${code(name)}, because ${subject} ${cause}.`;
}

function outsideAllocate(scene: Scene, address: Address): Sentence {
  const { memory, outside } = scene.rt;
  const region = outside.regionAt(address)!;
  if (region.kind === 'malloc') {
    return say`${actor(scene)} gets ${count(region.sizeBytes, 'byte')} from ${code('malloc')} at ${hex(address)}, outside the heap, where the collector will never move or free them.`;
  }
  const header =
    memory.colourOf(address) === Colour.Black
      ? say`its header is [[black]], so the marker will never scan it or write to it`
      : say`its header is not [[black]], so only a [[page table]] can keep the marker away from it`;
  return say`${actor(scene)} makes ${chip(scene, address)} outside the heap${region.readOnly ? ', in read-only memory' : ''}; ${header}.`;
}

export const outsideNarrators = {
  [GcEvent.CustomFinalise]: customFinalise,
  [GcEvent.MemprofSample]: sample,
  [GcEvent.MemprofCall]: callback,
  [GcEvent.OutsideAllocate]: outsideAllocate,
  [GcEvent.OutsideFree]: (_scene, address, sizeBytes) =>
    say`The ${count(sizeBytes, 'byte')} at ${hex(address)}, outside the heap, ${sizeBytes === 1 ? 'is' : 'are'} freed: the system may hand that memory out again, even as part of the heap.`,
  [GcEvent.Hazard]: ({ rt }, index) => say`${rt.hazards.list[index].message}`,
} satisfies Partial<Narrators>;
