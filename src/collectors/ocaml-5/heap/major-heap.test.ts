import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { AddressSpace } from '../../../memory/address-space';
import { Memory } from '../../../memory/memory';
import { CLASSROOM_SCALE } from '../../../memory/scale';
import { NULL, Tag } from '../../../memory/value';
import { runOcaml } from '../../../toolchain/testing';
import { checkAreas } from './checker';
import { MajorHeap } from './major-heap';
import { REAL_POOLS } from './size-classes';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');

function classroomHeap(limitBytes = 2 ** 16) {
  const memory = new Memory(2 ** 17);
  const space = new AddressSpace(memory, 4096, limitBytes);
  const outside = { noteChunk() {} };
  const heap = new MajorHeap({
    memory,
    space,
    outside,
    scale: CLASSROOM_SCALE,
    probe: null,
    report() {},
  });
  heap.reset();
  const domain = heap.addDomain(0);
  const turn = () => {
    heap.colours.rotate();
    heap.beginCycle(domain);
  };
  const cells = (count, owner = domain) =>
    Array.from({ length: count }, () => heap.allocate(owner, 2, Tag.String));
  return { memory, heap, domain, turn, cells };
}

describe('the major heap', () => {
  it('derives the size classes that OCaml has', () => {
    const header = read('../../../../node_modules/ocaml-5/runtime/caml/sizeclasses.h');
    const [sizes, wastes] = [...header.matchAll(/\{([^}]*)\}/g)].map(([, list]) =>
      list.split(',').map(Number),
    );
    expect(REAL_POOLS.classes.map(({ slotWords }) => slotWords)).toEqual(sizes);
    expect(REAL_POOLS.classes.map(({ leadWords }) => leadWords - 4)).toEqual(wastes);
  });

  it('fills a pool that a domain has left before it takes another', () => {
    const { memory, heap, domain, cells } = classroomHeap();
    const other = heap.addDomain(1);
    const [left] = cells(1, other);
    heap.removeDomain(other);
    expect(cells(7).map((block) => heap.areas.at(block))).toEqual(
      Array(7).fill(heap.areas.at(left)),
    );
    expect(domain.usage.pooledBlocks).toBe(8);
    expect(checkAreas(memory, heap).size).toBe(8);
  });

  it('gives up its spare pools for a large block, at the memory limit', () => {
    const { heap, domain, turn, cells } = classroomHeap(1024);
    cells(32);
    expect(heap.allocate(domain, 100, Tag.String)).toBe(NULL);
    for (let cycle = 0; cycle < 2; cycle++) {
      turn();
      heap.sweep(domain, Infinity);
    }
    expect(heap.areas.spare).toHaveLength(4);
    expect(heap.contains(heap.allocate(domain, 100, Tag.String))).toBe(true);
  });

  it.each([
    ['a free slot is on no list', ({ memory }, block) => memory.store(block - 8, 0)],
    [
      'garbage has outlived the sweep',
      ({ memory, heap }, block) => memory.setColour(block, heap.colours.garbage),
    ],
    ['of the wrong size', ({ memory }, block) => memory.setHeader(block, 1, 0, 0)],
    ['an area is on no list', ({ domain }) => domain.swept.shelves[1].withRoom.pop()],
    ['pooledBlocks is 2, not 1', ({ domain }) => domain.usage.pooledBlocks++],
  ])('has a checker that notices: %s', (problem, damage) => {
    const parts = classroomHeap();
    damage(parts, parts.cells(1)[0]);
    expect(() => checkAreas(parts.memory, parts.heap)).toThrow(problem);
  });

  it("is compacted and sampled as 5.3's is", () => {
    const env = { OCAMLRUNPARAM: 's=4k' };
    const { stdout } = runOcaml(read('../testing/profiles.ml'), { ocaml: '5.3', env });
    expect(stdout).toBe(read('../testing/profiles.expected'));
  });
});
