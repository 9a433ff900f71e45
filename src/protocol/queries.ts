import type {
  BlockId,
  BlockRef,
  Listing,
  Place,
  Sentence,
  SiteId,
  SourceSpan,
  Step,
} from './basics';
import type { EventKind } from './events';
import type { CellKind } from './heap';
import type { StackRow } from './call-stack';
import type { Root } from './roots';

// Made by `explain`, all but `Life`.

export interface FieldDetail {
  index: number;
  /** The record field or captured variable, if known. */
  name: string | null;
  kind: CellKind;
  /** Decoded. */
  text: string;
  /** All 64 bits, in hexadecimal. */
  raw: string;
  target: BlockRef | null;
}

/** Bits that a collector takes for itself from the top of a header's size. */
export interface BorrowedBits {
  /** Such as `count`. */
  name: string;
  widthBits: number;
  /** What they hold now, in a word or a number. */
  meaning: string;
}

export interface BlockDetail {
  block: BlockRef;
  address: number;
  place: Place;
  /** Such as `int list`. */
  type: string | null;
  /** What sort of block it is, in words: "a list cell", "a closure". */
  description: string;
  /** Such as "in the static area". */
  where: string;
  /** Set only in the old generation of a collector that has one: "old" or "freed". */
  age: string | null;
  header: {
    sizeWords: number;
    /** The collector's name for the true bits, which for a grey block are not `grey`. */
    colour: string;
    /** What those bits mean under this collector, if not what they say. */
    colourRemark: string | null;
    /** Highest first. */
    borrowed: BorrowedBits[];
    tag: number;
    /** Such as `String_tag`. */
    tagName: string | null;
    raw: string;
  };
  /** From `firstField` on. */
  fields: Listing<FieldDetail>;
  firstField: number;
  /** For a string, the bytes of the listed fields: those from `length` on are padding. */
  bytes: { data: Uint8Array; length: number } | null;
  site: {
    id: SiteId;
    span: SourceSpan | null;
    code: string;
    libraryFunction: string | null;
  } | null;
  bornAt: Step;
  /** `Obj.reachable_words`. */
  reachableWords: number;
  /** The words that would die with it. */
  retainedWords: number;
  /** `via` names a word of a continuation's stacks. */
  pointedAtBy: Listing<
    { root: Root } | { block: BlockRef; field: number; weak: boolean; via?: string }
  >;
  /** The calls that a continuation has suspended, innermost first. */
  suspended?: StackRow[];
  /** Anything more that should be said: a finaliser, memory held outside the heap, a hazard. */
  notes: Sentence[];
}

export interface PathLink {
  block: BlockRef;
  /** How the link before leads here: a field's name or index. */
  via: string;
  /** More than 1 if this link stands for a run of like blocks, of which `block` is the last. */
  count: number;
  /** The block is an ephemeron's data, alive because these keys are. */
  ephemeronKeys?: BlockRef[];
}

export interface Liveness {
  verdict: 'reachable' | 'garbage' | 'permanent';
  /** Why it is alive; or that it is garbage, and which collection will take it. */
  explanation: Sentence;
  /** The shortest path, which ends at the block. */
  root: Root | null;
  path: PathLink[];
}

/** What would die without a root. */
export interface Retention {
  root: Root;
  words: number;
  /** Outside the heap, and freed with those blocks. */
  outsideBytes: number;
  blocks: Listing<BlockRef>;
  /** For lighting them on the map; at most `MAX_BLOCKS`. */
  ids: Uint32Array;
  explanation: Sentence;
}

export interface GraphRequest {
  selection?: BlockId | null;
  /** Blocks that get a box of their own, with the way to it, even if they are garbage. */
  subjects?: BlockId[];
  /** The `key` of each folded node that the user has opened. */
  expanded?: string[];
  showGarbage?: boolean;
  showLibrary?: boolean;
  maxNodes?: number;
}

export interface GraphNode {
  /** The same from step to step. */
  key: string;
  /** For a folded node, the first of the blocks that it stands for. */
  block: BlockRef;
  /** `BlockFlag` bits. */
  flags: number;
  /** False if no root leads to it. Only a block that no drawn root leads to is checked. */
  mayBeReachable: boolean;
  /** How many blocks it stands for: more than 1 for a folded list or the rest of a structure. */
  count: number;
  fields: Listing<Pick<FieldDetail, 'index' | 'name' | 'kind' | 'text'>>;
}

export interface GraphEdge {
  /** The `key` of a root, or of a node and one of its fields. */
  from: { root: string } | { node: string; field: number };
  to: string;
  kind: 'pointer' | 'weak' | 'forward';
}

export interface HeapGraph {
  roots: Root[];
  nodes: GraphNode[];
  edges: GraphEdge[];
  /** Blocks that no node stands for. */
  omittedBlocks: number;
}

/** The blocks from one allocation site that are in the heap now, garbage included. */
export interface SiteUsage {
  site: SiteId;
  span: SourceSpan | null;
  /** The source text, shortened; or words such as "the standard library". */
  code: string;
  blocks: number;
  /** With their headers. */
  words: number;
  reachableWords: number;
}

export interface FoundBlock {
  block: BlockRef;
  place: Place;
}

export interface Life {
  /** Birth first. In a long life, those in the middle are left out. */
  events: { step: Step; kind: EventKind }[];
  omitted: number;
  /** The step that ends it: `sweepFree` or `minorSurvivors`. Null if none has. */
  diedAt: Step | null;
}
