/** A marshalled function names its code by an offset, and by the digest of the executable's code. */
import type { Core } from '../../machine/core';
import type { ByteReader } from '../../machine/marshalled/byte-reader';
import { DIGEST_BYTES } from '../../machine/marshalled/format';
import { CODE_START } from '../../memory/layout';
import type { Value } from '../../memory/value';
import { codeDigest } from './code-digest';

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
