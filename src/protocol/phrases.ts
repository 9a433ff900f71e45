import type { BlockId, BlockRef, SourceSpan } from './basics';

/** A piece of a reply. It has a block if it is a value that was one when it was printed. */
export interface ReplyPart {
  text: string;
  block?: BlockId;
}

/** Something that the toplevel has said about a phrase. */
export interface PhraseReply {
  /** A `message` is a warning, or the output of a directive. */
  kind: 'result' | 'exception' | 'message' | 'error';
  /** The offset in the source at which the phrase ends. */
  at: number;
  parts: ReplyPart[];
}

/** A name in the source. */
export interface NameDetail {
  span: SourceSpan;
  /** In the compiler's words. */
  type: string;
  /** What the variable holds at the step. Null if it is not bound there, or holds no block. */
  block: BlockRef | null;
}
