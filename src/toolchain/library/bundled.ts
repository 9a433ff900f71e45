/** The entry of a bundle that lets build tools and tests compile at full speed. */
import { ocaml5Parts } from '../../runtime/ocaml-5';
import { installRelease } from '../../runtime/releases';

installRelease(ocaml5Parts);

export { unpackToolchain } from '../archives';
export { compileInSlices } from '../compile';
export { finish } from '../ocamlc';
