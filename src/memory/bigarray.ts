/**
 * A bigarray is a custom block that describes elements kept outside the heap. Its payload is raw
 * words, as many as in the real runtime:
 *
 *     | data | rank | layout and kind | storage | one for each dimension … |
 *
 * `storage` is the start of the memory that the elements lie in, which sub-arrays share.
 */

export const enum Word {
  Data,
  Rank,
  Flags,
  Storage,
  Dimensions,
}

/** The bits of `Word.Flags` that hold the layout, and below it the kind. */
export const LAYOUT_AND_KIND = 0x1ff;

/** The constructors of `Bigarray.kind`. */
export const enum Kind {
  Float32,
  Float64,
  Int8Signed,
  Int8Unsigned,
  Int16Signed,
  Int16Unsigned,
  Int32,
  Int64,
  Int,
  Nativeint,
  Complex32,
  Complex64,
  Char,
  /** From OCaml 5.2 on. */
  Float16,
}
