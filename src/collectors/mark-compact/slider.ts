import { DATA_FIELD } from '../../memory/ephemeron';
import { Fixed } from '../../memory/layout';
import {
  Colour,
  NULL,
  Tag,
  WORD_BYTES,
  blockAt,
  fieldSlot,
  headerSlot,
  type Address,
  type Block,
  type Slot,
  type Value,
} from '../../memory/value';
import type { CollectorHost } from '../common/host';
import type { BumpSpace } from '../textbook/bump';

import { AddressTable } from './address-table';
import { CompactEvent, Pass } from './events';
import { UpdatedPointers } from './updated-pointers';

type Host = Pick<
  CollectorHost,
  | 'fibers'
  | 'finalisers'
  | 'hazards'
  | 'library'
  | 'memory'
  | 'memprof'
  | 'probe'
  | 'report'
  | 'roots'
>;

/**
 * Sliding compaction, in three passes over a heap whose live blocks are black.
 *
 * 1. Give each its new address, which is straight after the live block before it.
 * 2. Make every root and field hold the new address of the block that it points to.
 * 3. Move the blocks, lowest first, so that none lands on one that is yet to move.
 *
 * The blocks keep their order. The classic form keeps a new address in an extra word of each
 * block; an OCaml block has none to spare, so here they are in a table beside the heap.
 */
export class Slider {
  pass = Pass.None;
  /** The header that the pass has got to, and where the next live block is to go. */
  scan: Address = 0;
  free: Address = 0;
  /** By old address. */
  readonly newAddresses = new AddressTable();
  readonly updatedPointers = new UpdatedPointers();
  private movingBlocks = 0;

  constructor(
    private readonly host: Host,
    private readonly space: BumpSpace,
  ) {}

  compact(liveWords: number): void {
    const { host, newAddresses, space, updatedPointers } = this;
    this.movingBlocks = 0;
    newAddresses.cover(space.chunks);
    if (host.probe !== null) updatedPointers.begin(space.chunks);

    this.startPass(Pass.Addresses, CompactEvent.AddressesStart, liveWords);
    this.assignAddresses();
    host.hazards.checkStaticFields(
      (pointer) => space.holds(pointer) && this.updated(pointer) !== pointer,
      'has been moved',
    );
    this.startPass(Pass.Pointers, CompactEvent.PointersStart, liveWords);
    if (this.movingBlocks > 0) this.visitPointers((slot) => this.update(slot));
    this.startPass(Pass.Moves, CompactEvent.MovesStart, liveWords);
    this.moveBlocks();
    host.fibers.settle((block) => (space.holds(block) ? newAddresses.get(block) : block), false);

    if (host.probe !== null && this.movingBlocks > 0)
      this.visitPointers((slot) => this.unflag(slot));
    updatedPointers.end();
    newAddresses.drop();
    this.pass = Pass.None;
    host.report(CompactEvent.Compacted);
  }

  private startPass(pass: Pass, event: CompactEvent, liveWords: number): void {
    this.pass = pass;
    this.scan = this.free = this.space.chunks[0].start;
    this.host.report(event, liveWords, this.movingBlocks);
  }

  private assignAddresses(): void {
    const { host, space } = this;
    const { memory } = host;
    const { chunks } = space;
    let target = 0;
    space.forEachBlock((block) => {
      const bytes = (memory.sizeOf(block) + 1) * WORD_BYTES;
      this.scan = headerSlot(block) + bytes;
      if (memory.colourOf(block) !== Colour.Black) return this.skip(block);
      while (this.free + bytes > chunks[target].end) this.free = chunks[++target].start;
      const address = blockAt(this.free);
      this.newAddresses.set(block, address);
      if (address !== block) this.movingBlocks++;
      this.free += bytes;
      if (host.probe !== null) host.report(CompactEvent.Assign, block, address);
    });
  }

  private skip(block: Block): void {
    const { host } = this;
    const { memory } = host;
    if (memory.tagOf(block) === Tag.Custom) host.library.finaliseCustom(block);
    memory.setColour(block, Colour.Blue);
    this.space.usedWords -= memory.sizeOf(block) + 1;
    if (host.probe !== null) host.report(CompactEvent.Skip, block);
  }

  /** The roots, the live blocks' fields and stacks, and then those that keep nothing alive. */
  private visitPointers(visit: (slot: Slot) => void): void {
    const { fibers, finalisers, memory, memprof, roots } = this.host;
    const visitFields = (block: Block, first: number): void => {
      for (let index = first; index < memory.sizeOf(block); index++) visit(fieldSlot(block, index));
    };
    roots.visitAll(visit);
    this.space.forEachBlock((block) => {
      if (memory.colourOf(block) === Colour.Blue) return;
      this.scan = headerSlot(block);
      fibers.visitContents(block, visit);
    });
    this.scan = this.space.pointer;
    finalisers.visitWatchedValues(visit);
    memprof.visitTrackedBlocks(visit);
    for (let link: Slot = Fixed.EphemeronList; memory.load(link) !== NULL;) {
      const ephemeron = this.updatedPointers.resolve(memory.load(link));
      visit(link);
      visitFields(ephemeron, DATA_FIELD);
      link = ephemeron;
    }
  }

  private updated(pointer: Value): Value {
    const block = this.host.memory.enclosing(pointer);
    return this.newAddresses.get(block) + (pointer - block);
  }

  private update(slot: Slot): void {
    const { host } = this;
    const pointer = host.memory.load(slot);
    const updated = this.space.holds(pointer) ? this.updated(pointer) : pointer;
    if (updated === pointer) return;
    if (host.probe === null) return host.memory.store(slot, updated);
    const block = host.memory.enclosing(pointer);
    host.memory.store(slot, this.updatedPointers.flag(pointer, updated));
    host.report(CompactEvent.Update, slot, block, this.newAddresses.get(block));
  }

  private unflag(slot: Slot): void {
    const { memory } = this.host;
    const word = memory.load(slot);
    const plain = this.updatedPointers.withoutFlag(word);
    if (plain !== word) memory.store(slot, plain);
  }

  private moveBlocks(): void {
    const { host, space } = this;
    const { memory } = host;
    const { chunks } = space;
    let target = 0;
    for (const source of chunks) {
      // The part of this chunk that holds blocks in their new places ends here.
      let settled = source.start;
      for (this.scan = source.start; this.scan < source.fill;) {
        const block = blockAt(this.scan);
        const words = memory.sizeOf(block) + 1;
        this.scan += words * WORD_BYTES;
        if (memory.colourOf(block) === Colour.Blue) continue;
        const address = this.newAddresses.get(block);
        while (address < chunks[target].start || address > chunks[target].end) target++;
        this.free = headerSlot(address) + words * WORD_BYTES;
        if (chunks[target] === source) settled = this.free;
        else chunks[target].fill = this.free;
        memory.setColour(block, Colour.White);
        if (address === block) continue;
        memory.copyWords(headerSlot(address), headerSlot(block), words);
        if (host.probe === null) continue;
        // What has been vacated is made one free block, so that the chunk can still be walked.
        memory.setHeader(blockAt(settled), (this.scan - settled) / WORD_BYTES - 1, Colour.Blue, 0);
        this.updatedPointers.arrive(address, words - 1);
        host.report(CompactEvent.Move, block, address);
      }
      source.fill = settled;
    }
    space.filling = target;
  }
}
