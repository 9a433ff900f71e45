/** What unmarshalling has to know about functions. */
import type { Core } from '../../machine/core';
import { CODE_START } from '../../memory/layout';
import type { Memory } from '../../memory/memory';
import { Tag, WORD_BYTES, isInt, type Block, type Value } from '../../memory/value';
import type { ByteReader } from '../../machine/marshalled/byte-reader';
import { codeDigest } from './code-digest';
import { DIGEST_BYTES } from '../../machine/marshalled/format';

/** A program may register a function to stand in for those of other programs. */
const PLACEHOLDER = 'Debugger.function_placeholder';

export function readCodePointer(
  rt: Pick<Core, 'memory' | 'options' | 'roots'>,
  input: ByteReader,
): Value {
  const offsetBytes = input.uint32();
  const start = input.skip(DIGEST_BYTES);
  const digest = input.bytes.subarray(start, start + DIGEST_BYTES);
  const isInCode = offsetBytes % 4 === 0 && offsetBytes < rt.options.executable.code.byteLength;
  if (isInCode && codeDigest(rt).every((byte, i) => byte === digest[i])) {
    return CODE_START + offsetBytes;
  }
  const placeholder = rt.roots.named.get(PLACEHOLDER);
  if (placeholder !== undefined) return rt.memory.field(rt.memory.load(placeholder), 0);
  const hex = Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return input.fail(`input_value: unknown code module ${hex.toUpperCase()}`);
}

/**
 * The collector believes what a closure says of its own layout. That can be checked only when all
 * its fields have been read, so closures, and pointers into them, are noted until the end.
 */
export class ClosureChecks {
  private readonly closures: Block[] = [];
  private readonly infixPointers: { closure: Block; offsetBytes: number }[] = [];

  addClosure(closure: Block): void {
    this.closures.push(closure);
  }

  addInfixPointer(closure: Block, offsetBytes: number): void {
    this.infixPointers.push({ closure, offsetBytes });
  }

  areSound(memory: Memory): boolean {
    return (
      this.closures.every((closure) => hasSoundLayout(memory, closure)) &&
      this.infixPointers.every(({ closure, offsetBytes }) =>
        hasFunctionAt(memory, closure, offsetBytes),
      )
    );
  }
}

/** The second field says where the environment starts. */
function hasSoundLayout(memory: Memory, closure: Block): boolean {
  const environment = memory.firstValueField(closure);
  return isInt(memory.field(closure, 1)) && environment <= memory.sizeOf(closure);
}

function hasFunctionAt(memory: Memory, closure: Block, offsetBytes: number): boolean {
  const pointer = closure + offsetBytes;
  return (
    memory.tagOf(closure) === Tag.Closure &&
    offsetBytes < memory.sizeOf(closure) * WORD_BYTES &&
    memory.tagOf(pointer) === Tag.Infix &&
    memory.sizeOf(pointer) * WORD_BYTES === offsetBytes
  );
}
