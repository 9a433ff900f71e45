import { GcEvent } from '../machine/events';
import { NULL, type Block, type Slot } from '../memory/value';
import type {
  BlockRef,
  Listing,
  RootGroup,
  Sentence,
  SiteUsage,
  SourceSpan,
  WaypointKind,
  WeakEntry,
} from '../protocol';
import { waypointOf } from './calls/frames';
import { explainOverflow, isOverflowing } from './calls/overflow';
import { waypointSpan } from './calls/sentences';
import type { FullWords } from './collector-words';
import type { Moment } from './moment';
import { narrate } from './narration';
import { ownRings } from './narration/alarms';
import { ending, type Aftermath } from './narration/ending';
import { siteUsage } from './queries/site-usage';
import { weakEntries } from './queries/weak-entries';
import type { AlarmRecord } from './records';
import { RootGroups } from './roots/groups';
import type { NamedRoot } from './roots/root';
import { whereVariablesWent } from './roots/table-roots';
import { Scene } from './scene';
import type { Cell } from './values/cells';
import type { Vocabulary } from './vocabulary';

/** Explains one moment of a run. A block may be given by the address that a copy left behind. */
export class Explainer {
  private readonly scene: Scene;

  private cachedGroups: RootGroup[] | null = null;

  constructor(moment: Moment, vocabulary: Vocabulary, words: FullWords) {
    this.scene = new Scene(moment, vocabulary, words);
  }

  label(block: Block): string {
    return this.scene.labels.of(this.scene.heap.present(block));
  }

  ref(block: Block): BlockRef {
    return this.scene.labels.ref(this.scene.heap.present(block));
  }

  cell(block: Block, index: number): Cell {
    const present = this.scene.heap.present(block);
    if (present !== block && index === 0) return { kind: 'pointer', text: '', target: present };
    return this.scene.cells.cell(present, index);
  }

  /**
   * The program's blocks that a continuation's stacks point to. None for any other block.
   * The closures of its calls and handlers are left out unless `withCode`.
   */
  suspendedIn(block: Block, withCode = true): Block[] {
    const { heap, suspensions } = this.scene;
    const present = heap.present(block);
    const held = heap.isContinuation(present) ? suspensions.heldBy(present) : [];
    return held
      .filter(({ isQuiet }) => withCode || !isQuiet)
      .map(({ slot }) => heap.childOf(present, slot));
  }

  /** The continuation that has this word in its stacks, or `NULL`. */
  continuationWith(slot: Slot): Block {
    return this.scene.suspensions.holderOf(slot);
  }

  continuations(): readonly Block[] {
    return this.scene.heap.continuations;
  }

  narration(): Sentence {
    return narrate(this.scene);
  }

  ending(aftermath: Aftermath): Sentence {
    return ending(this.scene, aftermath);
  }

  /** Whether the step stores a finished module in the table of globals. */
  isModuleStored(): boolean {
    const { heap, moment } = this.scene;
    return (
      moment.eventType?.isStore === true && moment.holderOf(moment.eventSlot) === heap.globalTable
    );
  }

  span(): SourceSpan | null {
    const { moment, vocabulary } = this.scene;
    const { event } = moment;
    if (event === null) return null;
    const told = this.scene.words.siteOfStep(this.scene);
    if (told !== null) return vocabulary.spanOf(told);
    const origin = event.kind === GcEvent.Allocate ? moment.originOf(event.a) : null;
    return (
      waypointSpan(this.scene) ??
      vocabulary.spanOf(origin?.site ?? this.scene.userSite) ??
      vocabulary.spanOf(moment.runningFinaliser()?.site ?? -1)
    );
  }

  weakEntries(listed: number): Listing<WeakEntry> {
    return weakEntries(this.scene, listed);
  }

  /** Why the alarm's function keeps being called, if the function itself is the cause. */
  ownRings(alarm: AlarmRecord): Sentence | null {
    return ownRings(this.scene, alarm);
  }

  /** Null at a step. */
  waypoint(): WaypointKind | null {
    return waypointOf(this.scene);
  }

  isOverflowing(): boolean {
    return isOverflowing(this.scene);
  }

  /** Where the stack is full: what filled it, as a clause. */
  overflowCause(): Sentence {
    return explainOverflow(this.scene).cause;
  }

  roots(): RootGroup[] {
    return (this.cachedGroups ??= new RootGroups(this.scene, this.followedRoot()).all());
  }

  /** Null if the slot is an ordinary field. */
  rootKeyOf(slot: Slot): string | null {
    const { event, eventSlot } = this.scene.moment;
    const root = event && slot === eventSlot ? this.followedRoot() : this.scene.roots.at(slot);
    return root && !root.isCaptured ? (root.copyOf ?? root.key) : null;
  }

  isReachable(block: Block): boolean {
    return this.scene.isReachable(this.scene.heap.present(block));
  }

  /** For a question whose code is fetched only when it is asked. */
  ask<Answer>(question: (scene: Scene) => Answer): Answer {
    return question(this.scene);
  }

  whereVariablesWent(): number | null {
    return whereVariablesWent(this.scene.heap, this.scene.vocabulary);
  }

  sites(): SiteUsage[] {
    return siteUsage(this.scene);
  }

  /** The root that this step is about. */
  private followedRoot(): NamedRoot | null {
    const { heap, moment, roots } = this.scene;
    const slot = moment.eventSlot;
    if (slot === NULL) return null;
    const root = roots.followedTo(slot, heap.present(moment.eventBlock));
    return root?.isCaptured ? null : root;
  }
}
