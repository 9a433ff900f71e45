import type { Ocaml4Pacing } from './figures';

export interface BucketBar {
  /** As `Gc.get_bucket` counts: 0 is the current one. */
  ahead: number;
  share: number;
  /** From 0 to 1. */
  fullness: number;
}

/** The window's buckets in the order in which they fall due, scaled to the fullest. */
export function layOutBuckets({
  buckets,
  currentBucket,
}: Pick<Ocaml4Pacing, 'buckets' | 'currentBucket'>): BucketBar[] {
  const fullest = Math.max(...buckets);
  return buckets.map((_, ahead) => {
    const share = buckets[(currentBucket + ahead) % buckets.length];
    return { ahead, share, fullness: share > 0 ? share / fullest : 0 };
  });
}
