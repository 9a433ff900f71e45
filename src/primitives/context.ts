import type { BigarrayContext } from './bigarray/context';
import type { IoContext } from './io/context';

/** For the few primitives that may meet a custom block of any kind. */
export type LibraryContext = IoContext & BigarrayContext;
