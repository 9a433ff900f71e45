/** Where the bundled command finds the rest of the package, relative to its own folder. */
export const CLI_TOOLCHAIN = 'toolchain/ocaml.zip';
export const CLI_DRIVER = 'toolchain/toplevel.zip';
export const SITE = '../site';
