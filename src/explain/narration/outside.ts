/** Memory outside the heap, and the profiler. */
import { GcEvent, MemprofCallback } from '../../machine/events';
import { CustomKind, customKindOf } from '../../memory/custom';
import { NULL, type Address, type Block } from '../../memory/value';
import type { Sentence } from '../../protocol';
import type { Narrators } from '../collector-words';
import type { Scene } from '../scene';
import { code, count, hex, say } from '../../protocol/sentence';
import { actor } from './actors';
import { chip, fromLine } from './phrases';

const CALLBACK_NAMES: Record<MemprofCallback, string> = {
  [MemprofCallback.AllocMinor]: 'alloc_minor',
  [MemprofCallback.AllocMajor]: 'alloc_major',
  [MemprofCallback.Promote]: 'promote',
  [MemprofCallback.DeallocMinor]: 'dealloc_minor',
  [MemprofCallback.DeallocMajor]: 'dealloc_major',
};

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
  const cause = scene.words.memprofCause(kind, block);
  return say`[[Memprof|memprof]] calls the tracker’s ${code(CALLBACK_NAMES[kind])}, because ${subject} ${cause}.`;
}

function outsideAllocate(scene: Scene, address: Address): Sentence {
  const region = scene.rt.outside.regionAt(address)!;
  if (region.kind === 'malloc') {
    return say`${actor(scene)} gets ${count(region.sizeBytes, 'byte')} from ${code('malloc')} at ${hex(address)}, outside the heap, where the collector will never move or free them.`;
  }
  const after = scene.words.afterOutsideBlock(scene, address);
  return say`${actor(scene)} makes ${chip(scene, address)} outside the heap${region.readOnly ? ', in read-only memory' : ''}; ${after}.`;
}

export const outsideNarrators = {
  [GcEvent.CustomFinalise]: customFinalise,
  [GcEvent.MemprofSample]: sample,
  [GcEvent.MemprofCall]: callback,
  [GcEvent.OutsideAllocate]: outsideAllocate,
  [GcEvent.OutsideFree]: (_scene, address, sizeBytes) =>
    say`The ${count(sizeBytes, 'byte')} at ${hex(address)}, outside the heap, ${sizeBytes === 1 ? 'is' : 'are'} freed: the system may hand that memory out again, even as part of the heap.`,
  [GcEvent.Hazard]: ({ rt }, index) => say`${rt.hazards.list[index].message}`,
} satisfies Narrators;
