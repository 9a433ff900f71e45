/**
 * What a collector supplies in words. Everything else in `explain/` is true under any collector.
 *
 * Three members are required. Each of the others has a default in `narration/plain-words.ts`, which
 * says less. The comments show the sentence that a phrase goes into, with … in its place.
 *
 * Write with `say` from `sentence.ts`, in which `[[root]]` links to the glossary. The names for
 * blocks, fields and roots are in `narration/phrases.ts`, and who is acting in `narration/actors.ts`.
 * The collector itself is `scene.rt.collector`, frozen at the event. A sentence is given its capital.
 */
import type { EventNumber, GcCall, MemprofCallback } from '../machine/events';
import type { Block, Slot, Value } from '../memory/value';
import type { Area, BoardWording, BorrowedBits, Sentence, SiteId } from '../protocol';
import type { Scene } from './scene';
import type { Phrase } from '../protocol/sentence';

/** One whole sentence, from the event's three numbers. */
export type Narrator = (scene: Scene, a: number, b: number, c: number) => Sentence;

export type Narrators = Record<EventNumber, Narrator>;

/** `Gc.set` means the same under every collector. */
export type CollectingCall = Exclude<GcCall, GcCall.Set>;

export interface CollectorWords extends Partial<OptionalWords> {
  /** One for each of its own events. One for a `GcEvent` takes the place of the shared sentence. */
  narrators: Narrators;
  /** "The program is about to start, with …." */
  heapAtStart(scene: Scene): Sentence;
  /** "Line 3 calls `Gc.major`: …." It is said before the work starts. */
  effectOfCall(scene: Scene, call: CollectingCall, argument: number): Sentence;
}

export interface OptionalWords extends ProgramWords, DeathWords, BlockWords {
  /** What sets it off when no function of `Gc` does: "the alarm’s own … on line 5". */
  trigger: string;
  /** For a step that tells of an earlier moment, the place to show in the program; or else null. */
  siteOfStep(scene: Scene): SiteId | null;
}

export type FullWords = Required<CollectorWords>;

export interface ProgramWords {
  /** "Line 3 makes B, which takes …." `room` is its size, such as "3 words". */
  roomTaken(scene: Scene, block: Block, room: string): Sentence;
  /** A whole sentence in place of that one, or null. `makes` is "line 3 makes B". */
  allocation(scene: Scene, block: Block, makes: Sentence): Sentence | null;
  /** "Line 3 stores V in F; …." For `GcEvent.Write`; null ends the sentence at F. */
  afterStore(scene: Scene, slot: Slot, old: Value): Sentence | null;
  /** "Line 3 makes B outside the heap; …." */
  afterOutsideBlock(scene: Scene, block: Block): Sentence;
  /** "Memprof calls the tracker’s `promote`, because B …." `block` is `NULL` if it is not there. */
  memprofCause(callback: MemprofCallback, block: Block): string;
}

/** What follows from finding a block dead: a finaliser or an alarm is queued, or a cell emptied. */
export type Occasion = 'finalise' | 'finalise_last' | 'alarm' | 'weak';

export interface DeathWords {
  /** A clause that names the block: "…, so its finaliser is queued", "…, so cell 0 is emptied". */
  foundDead(scene: Scene, block: Block, occasion: Occasion): Sentence;
  /** "… once … finds that block unreachable", "rings each time … finds it dead". */
  finder: string;
  /** "B was held only weakly, so … found it dead", long after. `area` is where B was. */
  pastFinder(area: Area): Sentence;
  /** "The queued function will be given B, so …." */
  revival: Sentence;
  /** When a finaliser has returned: "B is garbage again, and … free it". */
  willLater: string;
  alarm: {
    /** "The alarm rings: the program is interrupted to call its function, since …." */
    since: Sentence;
    /** "Its own `Gc.major` on line 5 …, which is what rings an alarm", as past and as present. */
    did: Sentence;
    does: Sentence;
  };
  /** For the cards of finalisers and alarms. */
  board: BoardWording;
}

/** What lies between a block that nothing reaches and its being freed. */
export interface Prospects {
  /** The dead block whose `Gc.finalise` function will bring this one back: itself, another or `NULL`. */
  reviver: Block;
  /** Whether it has a finaliser of either kind. */
  isWatched: boolean;
}

export interface BlockWords {
  /** The whole answer to "why is it alive" for garbage that the collector knows of, or else null. */
  knownFate(scene: Scene, block: Block): Sentence | null;
  /** Whole sentences after "It is garbage that the collector has not noticed yet." */
  fate(scene: Scene, block: Block, prospects: Prospects): Sentence;
  /** Whole sentences after "`x` is a root and points to it, so it is alive", or null. */
  whileAlive(scene: Scene, block: Block): Sentence | null;
  /** For the inspector's "Worth knowing", on any block that is not outside the heap. */
  notes(scene: Scene, block: Block): Sentence[];
  /** The same for one that is. `lead` is "It is outside the heap", or more. */
  outsideNote(scene: Scene, block: Block, lead: Phrase): Sentence;
  /** "At 0x1000, …." For a block in one of its own spaces. */
  whereIs(area: Area): string;
  /** Beside the header's colour bits; by default `white`, `grey`, `blue` or `black`. */
  colourName(scene: Scene, block: Block): string;
  /** Under the header's bits: what its colour means here, if not what it says. */
  colourRemark(scene: Scene, block: Block): string | null;
  /** What it keeps in the top bits of the header, highest first, such as a count. */
  borrowedBits(scene: Scene, block: Block): BorrowedBits[];
  /** Only with generations, and for a block in the old one: "A tuple, … and black." */
  ageOf(scene: Scene, block: Block): string | null;
}
