import type { Block } from '../memory/value';
import type { SiteId } from '../protocol';
import type { FullWords } from './collector-words';
import type { FrozenRuntime } from './frozen-runtime';
import { emptyMemo, findCaller } from './heap/callers';
import type { Reach } from './heap/reach';
import { HeapReader } from './heap/reader';
import type { Moment } from './moment';
import { RootSet } from './roots/root-set';
import { Suspensions } from './roots/suspensions';
import { Cells } from './values/cells';
import { Labels } from './values/labels';
import { Typing } from './values/typing';
import { WeakTables } from './values/weak-tables';
import type { Vocabulary } from './vocabulary';

/** One moment of a run, and the means of reading it. Each is made when first needed. */
export class Scene {
  readonly rt: FrozenRuntime;
  readonly heap: HeapReader;
  readonly labels: Labels;
  readonly cells: Cells;
  readonly suspensions: Suspensions;
  private cachedRoots: RootSet | null = null;
  private cachedReach: Reach | null = null;
  private cachedWeakTables: WeakTables | null = null;

  constructor(
    readonly moment: Moment,
    readonly vocabulary: Vocabulary,
    readonly words: FullWords,
    /** Another scene of the same moment, to share the search with, and a block to look at closely. */
    private readonly focus: { within: Scene; block: Block } | null = null,
  ) {
    this.rt = moment.rt;
    this.heap = new HeapReader(moment, vocabulary);
    const way = focus?.within.reach.pathTo(focus.block);
    this.suspensions = new Suspensions(this.heap, vocabulary.map);
    const typing = new Typing(this.heap, vocabulary, this.suspensions, () => this.roots.named, way);
    this.labels = new Labels(this.heap, vocabulary, typing);
    this.cells = new Cells(this.heap, vocabulary, this.labels);
  }

  /** The same moment, with types known all the way to this block even in a large heap. */
  focusedOn(block: Block): Scene {
    return this.heap.isSmall
      ? this
      : new Scene(this.moment, this.vocabulary, this.words, { within: this, block });
  }

  get roots(): RootSet {
    return (this.cachedRoots ??=
      this.focus?.within.roots ?? new RootSet(this.heap, this.vocabulary));
  }

  /** All that the roots reach. */
  get reach(): Reach {
    return (this.cachedReach ??= this.focus?.within.reach ?? this.roots.trace());
  }

  /** Where the user's code has got to, tail calls included; `NO_SITE` if none of it is running. */
  get userSite(): SiteId {
    const { map } = this.vocabulary;
    const { stack } = this.roots;
    return map.unitAt(stack.pc - 1)?.isUsers
      ? stack.userPc
      : findCaller(this.rt, map.userCode, emptyMemo());
  }

  get weakTables(): WeakTables {
    return (this.cachedWeakTables ??= new WeakTables(this));
  }

  isReachable(block: Block): boolean {
    return !this.heap.isCollectable(block) || this.reach.has(block);
  }

  /** False if it is not, and also if finding out would hold up the step. */
  isPlainlyGarbage(block: Block): boolean {
    return this.heap.isSmall && !this.isReachable(block);
  }
}
