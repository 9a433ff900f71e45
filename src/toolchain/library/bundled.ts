/** The entry of a bundle that lets build tools and tests compile at full speed. */
export { unpackToolchain } from '../archives';
export { compileInSlices } from '../compile';
export { finish } from '../ocamlc';
