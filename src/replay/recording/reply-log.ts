import type { CompiledSession, Reply, Runtime } from '../../runtime';
import type { Block, Slot } from '../../memory/value';
import { NO_BLOCK, type BlockId, type PhraseReply, type ReplyPart } from '../../protocol';

const decode = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

/** The replies of a toplevel session. The first pass prints them, and other passes only count. */
export class ReplyLog {
  /** By phrase. Empty for one that has nothing to say. */
  private readonly messages: PhraseReply[][] = [];
  private readonly results: PhraseReply[][] = [];

  /** `offsetOf` turns a place in bytes into one in the editor. */
  constructor(
    readonly session: CompiledSession,
    private readonly offsetOf: (byte: number) => number,
  ) {}

  /** For another run of the same session. */
  afresh(): ReplyLog {
    return new ReplyLog(this.session, this.offsetOf);
  }

  /** The results of a run that has ended, as plain text. */
  get text(): string {
    return this.results
      .flat()
      .flatMap(({ parts }) => parts.map(({ text }) => text))
      .join('');
  }

  /** After an intervention, the same phrase is recorded again. */
  record(
    rt: Runtime,
    phrase: number,
    raised: boolean,
    value: Slot,
    idOf: (block: Block) => BlockId,
  ): void {
    this.results[phrase] = this.forPage(this.session.print(rt, phrase, raised, value), idOf);
  }

  /** What has been said so far. The warnings of a phrase come as soon as it is under way. */
  read(phrasesDone: number, isUnderWay: boolean): PhraseReply[] {
    const replies: PhraseReply[] = [];
    for (let phrase = 0; phrase < phrasesDone + Number(isUnderWay); phrase++) {
      this.messages[phrase] ??= this.forPage(this.session.messages(phrase), () => NO_BLOCK);
      replies.push(...this.messages[phrase], ...(phrase < phrasesDone ? this.results[phrase] : []));
    }
    return replies;
  }

  private forPage(reply: Reply | null, idOf: (block: Block) => BlockId): PhraseReply[] {
    if (reply === null || reply.text.length === 0) return [];
    const { kind, text, blocks, phraseEnd } = reply;
    const parts: ReplyPart[] = [];
    let done = 0;
    for (const { from, to, address } of blocks) {
      const block = idOf(address);
      if (block === NO_BLOCK) continue;
      parts.push({ text: decode(text.subarray(done, from)) });
      parts.push({ text: decode(text.subarray(from, to)), block });
      done = to;
    }
    parts.push({ text: decode(text.subarray(done)).trimEnd() });
    return [{ kind, at: this.offsetOf(phraseEnd), parts }];
  }
}
