/** The driver, running on a runtime of its own. `driver/host.ml` is the other end of this line. */
import { ocaml4 } from '../../collectors/ocaml-4/collector';
import { Crash } from '../../machine/fail';
import { bytesOfLatin1 } from '../../memory/memory';
import type { Slot } from '../../memory/value';
import { decodeMarshalled, type Decoded, type DecodedBlock } from '../../machine/marshalled/decode';
import { SMALL_HEADER_BYTES } from '../../machine/marshalled/format';
import { Runtime, type CompiledSession, type Executable, type Reply } from '../../runtime';
import {
  FUEL_PER_SLICE,
  toolOptions,
  toolResult,
  type Files,
  type Sliced,
  type ToolResult,
} from '../ocamlc';
import { answer, type Question } from './questions';

/** The constructors of `Host.message`. The rest are questions. */
const enum Message {
  Linked,
  Reply,
}

/** By the constructors of `Host.assumption`. */
const ASSUMES_RAISE = [undefined, false, true];
/** By those of `Host.kind`. */
const KINDS: Reply['kind'][] = ['result', 'exception', 'message', 'error'];

/** Small, since the driver spends what is left of a slice in waiting for the next request. */
const PRINTING_FUEL = 500;

const fieldsOf = (value: Decoded): Decoded[] => (value as DecodedBlock).fields;

function listOf(list: Decoded): Decoded[] {
  const items: Decoded[] = [];
  for (; list !== 0; list = fieldsOf(list)[1]) items.push(fieldsOf(list)[0]);
  return items;
}

function replyOf(value: Decoded): Reply {
  const [kind, phraseEnd, text, blocks] = fieldsOf(value);
  return {
    kind: KINDS[kind as number],
    phraseEnd: phraseEnd as number,
    text: bytesOfLatin1(text as string),
    blocks: listOf(blocks).map((block) => {
      const [from, to, address] = fieldsOf(block) as number[];
      return { from, to, address };
    }),
  };
}

export class Printer implements CompiledSession {
  private readonly rt: Runtime;
  private phrases: { assumesRaise: boolean | undefined; messages: Reply }[] | null = null;
  private reply: Reply | null = null;
  private watched: Runtime | null = null;
  private received = new Uint8Array();
  private toSend: Uint8Array = new Uint8Array();
  private errors = '';

  constructor(driver: Executable, args: string[], inputs: Files, library: Files) {
    this.rt = new Runtime({
      collector: ocaml4,
      ...toolOptions(driver, ['ocaml', ...args], inputs, library),
      host: {
        write: (stream, bytes) => {
          if (stream === 1) this.receive(bytes);
          else this.errors += new TextDecoder().decode(bytes);
        },
        read: (_offset, maxBytes) => {
          const bytes = this.toSend.subarray(0, maxBytes);
          this.toSend = this.toSend.subarray(bytes.length);
          return bytes;
        },
      },
    });
  }

  /** Types the phrases and links them. The driver ends only if it breaks down. */
  *compile(): Sliced<ToolResult> {
    while (this.phrases === null && this.rt.run(FUEL_PER_SLICE) === null) yield;
    return toolResult(this.rt, this.rt.outcome ?? { kind: 'exit', exitCode: 0 }, this.errors);
  }

  assumesRaise(phrase: number): boolean | undefined {
    return this.phrases![phrase]?.assumesRaise;
  }

  messages(phrase: number): Reply | null {
    return this.phrases![phrase]?.messages ?? null;
  }

  print(watched: Runtime, phrase: number, raised: boolean, value: Slot): Reply {
    this.watched = watched;
    this.reply = null;
    this.toSend = bytesOfLatin1(`${phrase} ${Number(raised)} ${value}\n`);
    while (this.reply === null) {
      if (this.rt.run(PRINTING_FUEL) === null) continue;
      const cause = this.rt.outcome!.message ?? this.errors;
      throw new Crash(`The toplevel could not print the value of phrase ${phrase + 1}: ${cause}`);
    }
    return this.reply;
  }

  /** A message may come in pieces, but none follows it until it has been dealt with. */
  private receive(bytes: Uint8Array): void {
    const received = new Uint8Array(this.received.length + bytes.length);
    received.set(this.received);
    received.set(bytes, this.received.length);
    const isWhole =
      received.length >= SMALL_HEADER_BYTES + new DataView(received.buffer).getUint32(4);
    this.received = isWhole ? new Uint8Array() : received;
    if (isWhole) this.handle(decodeMarshalled(received) as DecodedBlock);
  }

  private handle({ tag, fields: [content] }: DecodedBlock): void {
    if (tag === Message.Linked) {
      this.phrases = listOf(content)
        .map(fieldsOf)
        .map(([assumption, messages]) => ({
          assumesRaise: ASSUMES_RAISE[assumption as number],
          messages: replyOf(messages),
        }));
    } else if (tag === Message.Reply) {
      this.reply = replyOf(content);
    } else {
      this.toSend = answer(this.watched!, tag as Question, content as number);
    }
  }
}
