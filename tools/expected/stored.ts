import type { RealOcaml } from './real-ocaml';

/** One file of expected values, and how real OCaml makes it. */
export interface Stored {
  /** From the repository's root, with forward slashes. */
  path: string;
  make(ocaml: RealOcaml): Promise<string> | string;
}
