/** The hash of an integer, a string, or a block that holds only integers: see `primitives/hash.ts`. */
import { Tag } from '../../../memory/value';
import { sizeOf, tagOf, taggedSmall, untagged } from '../instructions/words';
import type { Type } from '../wasm/binary';
import { load32, load64, type Local } from '../wasm/builder';
import { i32, type I32, type I64 } from '../wasm/expressions';
import { stringLength } from './arrays';
import type { Call, InlinedPrimitives } from './call';

type Hash = Local<Type.I32>;

const MAX_PARTS = 256;

function mix(hash: Hash, data: I32): void {
  const scrambled = data.mul(0xcc9e2d51).rotr(17).mul(0x1b873593);
  hash.set(hash.xor(scrambled).rotr(19).mul(5).add(0xe6546b64));
}

const mixInteger = (hash: Hash, word: I64): void =>
  mix(hash, word.xor(word.shr(32)).xor(word.shr(63)).low());

function mixString(call: Call, hash: Hash, string: I32): void {
  const { m } = call;
  const length = m.keep(stringLength(call, string).low());
  m.repeat(length.shr(2), (i) => mix(hash, load32(m.at(string, i.shl(2)))));
  const tailMask = i32(1).shl(length.and(3).shl(3)).sub(1);
  m.when(length.and(3), () => mix(hash, load32(m.at(string, length.and(-4))).and(tailMask)));
  hash.set(hash.xor(length));
}

function mixFields(call: Call, hash: Hash, block: I32, meaningful: I32): void {
  const { m } = call;
  const size = m.keep(sizeOf(m, block).low());
  const fitsInParts = meaningful.lt(call.count(1, MAX_PARTS + 1));
  call.giveUpIf(tagOf(m, block).ge(Tag.Forcing).or(fitsInParts.eq(0)));
  call.giveUpIf(m.isWild(block.add(size.shl(3))));
  mix(hash, size.shl(10).or(tagOf(m, block)));
  m.repeat(m.keep(size.lt(meaningful).choose(size, meaningful)), (i) => {
    const word = m.keep(load64(m.field(block, i)));
    call.giveUpIf(word.low().and(1).eq(0));
    mixInteger(hash, word);
  });
}

function hashValue(call: Call): void {
  const { m } = call;
  const meaningful = call.count(0);
  call.giveUpIf(meaningful.eq(0));
  const hash = m.variable(untagged(call.word(2)).low());
  m.either(
    call.word(3).low().and(1),
    () => mixInteger(hash, call.word(3)),
    () => {
      const block = call.heapBlock(3);
      m.either(
        tagOf(m, block).eq(Tag.String),
        () => mixString(call, hash, block),
        () => mixFields(call, hash, block, meaningful),
      );
    },
  );
  hash.set(hash.xor(hash.shrU(16)).mul(0x85ebca6b));
  hash.set(hash.xor(hash.shrU(13)).mul(0xc2b2ae35));
  call.returnWord(taggedSmall(hash.xor(hash.shrU(16)).and(0x3fffffff)));
}

export const hashPrimitives: InlinedPrimitives = { caml_hash: [4, hashValue] };
