import type { ReleaseName } from '../../src/machine/release';
import type { RealOcaml } from './real-ocaml';

/** One file of expected values, and how real OCaml makes it. */
export interface Stored {
  /** From the repository's root, with forward slashes. */
  path: string;
  /** Whose `ocaml` it is given. 4.14 by default. */
  release?: ReleaseName;
  make(ocaml: RealOcaml): Promise<string> | string;
}
