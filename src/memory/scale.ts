/** The constants that differ between the two scales. The code that uses them is the same. */
export interface Scale {
  readonly name: 'real' | 'classroom';
  /** The minor heap and every chunk are whole pages. */
  readonly pageWords: number;
  /** Larger blocks skip the minor heap. At most half the smallest one, less a header. */
  readonly maxYoungWords: number;
  readonly minMinorHeapWords: number;
  readonly defaultMinorHeapWords: number;
  readonly minChunkWords: number;
  readonly defaultHeapWords: number;
  readonly markStackEntries: number;
}

export const REAL_SCALE: Scale = Object.freeze({
  name: 'real',
  pageWords: 512,
  maxYoungWords: 256,
  minMinorHeapWords: 4096,
  defaultMinorHeapWords: 262_144,
  minChunkWords: 61_440,
  defaultHeapWords: 126_976,
  markStackEntries: 2048,
});

export const CLASSROOM_SCALE: Scale = Object.freeze({
  name: 'classroom',
  pageWords: 16,
  maxYoungWords: 24,
  minMinorHeapWords: 64,
  defaultMinorHeapWords: 64,
  minChunkWords: 128,
  defaultHeapWords: 192,
  markStackEntries: 64,
});
