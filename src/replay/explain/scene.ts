import type { Block } from '../../runtime/heap/value';
import type { Runtime } from '../../runtime/runtime';
import type { Moment } from '../moment';
import type { Reach } from './heap/reach';
import { HeapReader } from './heap/reader';
import { RootSet } from './roots/root-set';
import { Cells } from './values/cells';
import { Labels } from './values/labels';
import { Typing } from './values/typing';
import type { Vocabulary } from './vocabulary';

/** A step is explained without searching more than this many words of the heap. */
export const QUICK_SEARCH_WORDS = 40_000;

/** One moment of a run, and the means of reading it. Each is made when first needed. */
export class Scene {
  readonly rt: Runtime;
  readonly heap: HeapReader;
  readonly labels: Labels;
  readonly cells: Cells;
  private cachedRoots: RootSet | null = null;
  private cachedReach: Reach | null = null;

  constructor(
    readonly moment: Moment,
    readonly vocabulary: Vocabulary,
    typingBudgetWords = QUICK_SEARCH_WORDS,
    /** Another scene of the same moment, whose search of the heap this one shares. */
    private readonly shared: Scene | null = null,
  ) {
    this.rt = moment.rt;
    this.heap = new HeapReader(moment, vocabulary);
    const typing = new Typing(this.heap, vocabulary, () => this.roots.named, typingBudgetWords);
    this.labels = new Labels(this.heap, vocabulary, typing);
    this.cells = new Cells(this.heap, vocabulary, this.labels);
  }

  withWholeHeapTyped(): Scene {
    if (this.heap.usedWords <= QUICK_SEARCH_WORDS) return this;
    return new Scene(this.moment, this.vocabulary, Infinity, this);
  }

  get roots(): RootSet {
    return (this.cachedRoots ??= this.shared?.roots ?? new RootSet(this.heap, this.vocabulary));
  }

  /** All that the roots reach. */
  get reach(): Reach {
    return (this.cachedReach ??= this.shared?.reach ?? this.roots.trace());
  }

  isReachable(block: Block): boolean {
    return !this.heap.isCollectable(block) || this.reach.has(block);
  }

  /** False if it is not, and also if finding out would hold up the step. */
  isPlainlyGarbage(block: Block): boolean {
    return this.heap.usedWords <= QUICK_SEARCH_WORDS && !this.isReachable(block);
  }
}
