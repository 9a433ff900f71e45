/** The elements of a bigarray in C's layout, if they are floats, integers or bytes. */
import { Kind, LAYOUT_AND_KIND, Word } from '../../../memory/bigarray';
import { Tag, WORD_BYTES } from '../../../memory/value';
import { UNIT, tagged, taggedSmall, untagged } from '../instructions/words';
import { load32, load64, load8, type Place } from '../wasm/builder';
import { i64, type I32 } from '../wasm/expressions';
import { MAX_COUNT, type Call, type Inlined, type InlinedPrimitives } from './call';

type Access = (call: Call, element: Place, valueArgument: number) => void;

const described = ({ m }: Call, array: I32, word: number): Place => m.field(array, 1 + word);

const accessor = (
  rank: number,
  argumentCount: number,
  [onFloat, onInt, onByte]: Access[],
): Inlined => [
  argumentCount,
  (call) => {
    const { m } = call;
    const array = call.block(0);

    call.giveUpIf(load32(described(call, array, Word.Rank)).ne(rank));
    const offset = m.variable(i64(0));
    for (let axis = 0; axis < rank; axis++) {
      const index = untagged(call.word(1 + axis));
      const length = load64(described(call, array, Word.Dimensions + axis));
      call.giveUpIf(index.geU(length));
      offset.set(offset.mul(length).add(index));
    }
    call.giveUpIf(offset.geU(MAX_COUNT));

    const access = (act: Access, elementBytes: number) => (): void => {
      const address = m.keep(
        load32(described(call, array, Word.Data)).add(offset.low().mul(elementBytes)),
      );
      call.giveUpIf(m.isWild(address.and(-WORD_BYTES / elementBytes)));
      act(call, m.at(address), 1 + rank);
    };
    // C's layout is 0.
    const flags = m.keep(load32(described(call, array, Word.Flags)).and(LAYOUT_AND_KIND));
    const holds = (kind: Kind): I32 => flags.eq(kind);
    m.either(holds(Kind.Float64), access(onFloat, WORD_BYTES), () =>
      m.either(holds(Kind.Int), access(onInt, WORD_BYTES), () => {
        call.giveUpIf(holds(Kind.Char).or(holds(Kind.Int8Unsigned)).eq(0));
        access(onByte, 1)();
      }),
    );
  },
];

const GETTERS: Access[] = [
  (call, element) => call.returnBlock(Tag.Float, load64(element)),
  (call, element) => call.returnWord(tagged(load64(element))),
  (call, element) => call.returnWord(taggedSmall(load8(element))),
];

const STORES: Access[] = [
  (call, element, n) => call.m.store64(element, call.float(n).bits()),
  (call, element, n) => call.m.store64(element, untagged(call.word(n))),
  (call, element, n) => call.m.store8(element, call.word(n).low().shr(1)),
];

const SETTERS = STORES.map((store): Access => (call, element, n) => {
  store(call, element, n);
  call.returnWord(UNIT);
});

const dimension = (rank: number): Inlined => [
  1,
  (call) => {
    const array = call.block(0);
    call.giveUpIf(load32(described(call, array, Word.Rank)).lt(rank));
    call.returnWord(tagged(load64(described(call, array, Word.Dimensions + rank - 1))));
  },
];

export const bigarrayPrimitives: InlinedPrimitives = Object.fromEntries(
  [1, 2, 3].flatMap((rank) => [
    [`caml_ba_dim_${rank}`, dimension(rank)],
    [`caml_ba_get_${rank}`, accessor(rank, 1 + rank, GETTERS)],
    [`caml_ba_set_${rank}`, accessor(rank, 2 + rank, SETTERS)],
  ]),
);
