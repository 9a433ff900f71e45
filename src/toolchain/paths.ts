import type { ReleaseName } from '../machine/release';

/** These are relative to the root of the built site. */
export const toolchainPath = (release: ReleaseName): string =>
  release === '4.14' ? 'toolchain/ocaml.zip' : 'toolchain/ocaml-5.zip';
export const driverPath = (release: ReleaseName): string =>
  release === '4.14' ? 'toolchain/toplevel.zip' : 'toolchain/toplevel-5.zip';
export const TOOLCHAIN_PATH = toolchainPath('4.14');
export const FIRST_EXAMPLE_PATH = 'toolchain/first-example.zip';
