export {
  driverPath,
  FIRST_EXAMPLE_PATH,
  TOOLCHAIN_PATH,
  toolchainPath,
  unpackProgram,
  unpackToolchain,
} from './archives';
export { compile, COMPILE_LIMIT_SECONDS } from './compile';
export { decodeSource, SOURCE_LIMIT_BYTES, SourceError } from './source';
export { Assumptions } from './toplevel/assumptions';
export { compilePhrases } from './toplevel/compile';
export { unpackDriver } from './toplevel/graft';
export type * from './types';
