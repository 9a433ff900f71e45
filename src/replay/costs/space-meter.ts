/**
 * Measures space, and how long garbage waits, by taking a census of the heap now and then.
 *
 * The clock is the words allocated. A block that a census first finds unreachable is taken to have
 * been so since the census before, and one that has gone to have been freed straight after the last
 * census that saw it. With a census at every allocation both are exact. With fewer, the two errors
 * cancel on average, and make up for the blocks that come and go unseen.
 */
import type { SpaceView } from '../../explain/collector-spaces';
import { WORD_BYTES, type Block } from '../../memory/value';
import { NO_BLOCK, type BlockId, type CostSample } from '../../protocol';
import type { Recorder } from '../recording/recorder';
import { forEachBlockIn, stateReaderOf } from '../recording/regions';
import { ById } from './by-id';
import { forEachTarget, Reachability } from './reachability';

export type Census = Omit<CostSample, 'position' | 'work'>;

const heapWordsOf = ({ collector }: Recorder): number =>
  collector.spaces
    .flatMap((space) => space.regions())
    .reduce((words, { start, end }) => words + (end - start) / WORD_BYTES, 0);

export class SpaceMeter {
  /** The clock. */
  allocatedWords = 0;
  /** Words and blocks that the last census looked at. */
  effort = 0;
  private readonly reachability: Reachability;
  /** The clock at each census. */
  private readonly clocks: number[] = [];
  /** For garbage, the number of the census that first found it so, counting from 1. */
  private readonly foundAt = new ById();
  private initialWords = 0;
  private usedWords = 0;
  /** These two are sums, over words of garbage, of how long each has waited. */
  private allWaits = 0;
  private unfinishedWaits = 0;

  constructor(private readonly recorder: Recorder) {
    this.reachability = new Reachability(recorder);
  }

  get freedWords(): number {
    return this.initialWords + this.allocatedWords - this.usedWords;
  }

  get meanLingerWords(): number | null {
    return this.freedWords > 0 ? (this.allWaits - this.unfinishedWaits) / this.freedWords : null;
  }

  takeCensus(inHand: readonly Block[]): Census {
    const { clocks, foundAt, reachability, recorder, allocatedWords: now } = this;
    const then = clocks.at(-1) ?? 0;
    const number = clocks.push(now);
    const census = { heapWords: heapWordsOf(recorder), usedWords: 0, liveWords: 0, lingerWords: 0 };
    reachability.trace(inHand);
    this.unfinishedWaits = 0;
    const blocks = this.forEachBlock(recorder.collector.spaces, (id, words) => {
      census.usedWords += words;
      if (reachability.has(id)) {
        census.liveWords += words;
        if (foundAt.get(id) > 0) this.callOffWait(id, words, then);
        return;
      }
      if (foundAt.get(id) === 0) foundAt.set(id, number);
      this.allWaits += words * (now - then);
      this.unfinishedWaits += words * (now - this.since(id));
      census.lingerWords = Math.max(census.lingerWords, now - this.since(id));
    });
    if (number === 1) this.initialWords = census.usedWords - now;
    this.usedWords = census.usedWords;
    const { staticArea, stack } = recorder.rt;
    this.effort = blocks + census.liveWords + staticArea.sizeWords + stack.usedWords;
    return census;
  }

  /** A finaliser is given this block, and so all that it reaches, perhaps with no census to see it. */
  revive(value: Block): void {
    const { recorder, foundAt } = this;
    const pending = [value];
    for (let block; (block = pending.pop()) !== undefined;) {
      const id = recorder.table.idAt(block);
      if (id === NO_BLOCK || foundAt.get(id) === 0) continue;
      this.callOffWait(id, recorder.rt.memory.sizeOf(block) + 1, this.clocks.at(-1)!);
      forEachTarget(recorder, block, (target) => pending.push(target));
    }
  }

  /**
   * The garbage that the last few `censuses` were the first to find, apart from what the collector knows to
   * be leaked. At the program's end, no collector has had a chance to free it.
   */
  wordsJustDropped(censuses: number): number {
    const { collector, rt } = this.recorder;
    let dropped = 0;
    for (const space of collector.spaces) {
      const stateOf = stateReaderOf(space, rt.memory);
      this.forEachBlock([space], (id, words, block) => {
        const isNew = this.foundAt.get(id) > this.clocks.length - censuses;
        if (isNew && stateOf(block) !== 'leaked') dropped += words;
      });
    }
    return dropped;
  }

  /** The clock when this garbage became so. */
  private since(id: BlockId): number {
    return this.clocks[this.foundAt.get(id) - 2] ?? 0;
  }

  /** A finaliser or a weak pointer has brought it back, so that wait ended in no freeing. */
  private callOffWait(id: BlockId, words: number, countedUntil: number): void {
    this.allWaits -= words * (countedUntil - this.since(id));
    this.foundAt.set(id, 0);
  }

  /** Returns how many it passed, free ones too. */
  private forEachBlock(
    spaces: readonly SpaceView[],
    visit: (id: BlockId, words: number, block: Block) => void,
  ): number {
    const { table, rt } = this.recorder;
    let count = 0;
    for (const space of spaces) {
      forEachBlockIn(space, rt.memory, (block) => {
        const id = table.idAt(block);
        if (id !== NO_BLOCK) visit(id, rt.memory.sizeOf(block) + 1, block);
        count++;
      });
    }
    return count;
  }
}
