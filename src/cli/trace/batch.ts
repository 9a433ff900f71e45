import { receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import { ENTRY_KINDS, type TraceEntry } from '../../machine/trace-format';

const CAPACITY = 8192;
const ENTRY_NUMBERS = 4;
const COUNT_BYTES = 8;

export const batchMemory = (): SharedArrayBuffer =>
  new SharedArrayBuffer(COUNT_BYTES + CAPACITY * ENTRY_NUMBERS * Float64Array.BYTES_PER_ELEMENT);

/**
 * The entries that are yet to be written, in memory that two threads share. One adds, and the other
 * may read at any moment: an entry is counted only once it is complete. A name goes through the
 * port the first time, and is a number from then on.
 */
export class Batch {
  private readonly count: Int32Array;
  private readonly numbers: Float64Array;
  private readonly names: string[] = [];

  constructor(
    memory: SharedArrayBuffer,
    private readonly port: MessagePort,
  ) {
    this.count = new Int32Array(memory, 0, 1);
    this.numbers = new Float64Array(memory, COUNT_BYTES);
  }

  /** False if that has filled it. */
  add(...[kind, name, nanoseconds, value]: TraceEntry): boolean {
    const { count, names, numbers } = this;
    let id = names.indexOf(name);
    if (id < 0) {
      id = names.push(name) - 1;
      this.port.postMessage(name);
    }
    numbers.set([ENTRY_KINDS.indexOf(kind), id, nanoseconds, value], count[0] * ENTRY_NUMBERS);
    return Atomics.add(count, 0, 1) + 1 < CAPACITY;
  }

  *entries(): Generator<TraceEntry> {
    const { names, numbers } = this;
    const end = Atomics.load(this.count, 0) * ENTRY_NUMBERS;
    for (let at = 0; at < end; at += ENTRY_NUMBERS) {
      const id = numbers[at + 1];
      if (id === names.length) names.push(receiveMessageOnPort(this.port)!.message as string);
      yield [ENTRY_KINDS[numbers[at]], names[id], numbers[at + 2], numbers[at + 3]];
    }
  }

  /** Only while the thread that adds is waiting. */
  clear(): void {
    Atomics.store(this.count, 0, 0);
  }
}
