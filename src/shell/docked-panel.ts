/** Which one panel comes out beside the stage. */

export interface Claims {
  /** The panel that the lesson's stop is about, or that it is about none; undefined off a stop. */
  ofStop: string | null | undefined;
  /** The user has picked a block or a root. */
  isInspecting: boolean;
  /** A prediction is waiting, whose answer the Inspector would give away. */
  isPredicting: boolean;
  isWelcoming: boolean;
  /** Two runs under one collector are side by side, so their counters mean the same. */
  isComparing: boolean;
  ofStep: string | null;
}

export const INSPECTOR = 'Inspector';
export const WELCOME = 'Welcome';
export const COUNTERS = 'Counters';
/** A stop's bytes stay out when the user steps or picks a turn from there, to see them change. */
export const BYTES = 'Bytes';

/** The Inspector, and the parts of it that a lesson can point at. */
export const isOfInspector = (title: string): boolean =>
  [INSPECTOR, 'Pointed at by', 'Address and bits', 'Fields', BYTES, 'Size in words'].includes(
    title,
  );

/** What the user asks about comes first, then what the lesson is about, and last the step. */
export function dockedPanel(claims: Claims): string | null {
  if (claims.isInspecting && !claims.isPredicting) return INSPECTOR;
  if (claims.ofStop !== undefined) return claims.ofStop;
  if (claims.isComparing) return COUNTERS;
  return claims.isWelcoming ? WELCOME : claims.ofStep;
}
