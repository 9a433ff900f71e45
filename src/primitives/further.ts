/**
 * The primitives that the page's first example never calls. In the worker's bundle,
 * `further-on-demand.ts` stands in for this file, so that the first screen does not wait for them.
 */
import { inlineFurtherPrimitives } from '../machine/engine/inlined/further';
import type { Primitive } from '../machine/primitive';
import type { LibraryContext } from './context';
import { backtracePrimitives } from './backtrace';
import { bigarrayPrimitives } from './bigarray';
import { comparePrimitives } from './compare';
import { floatPrimitives } from './floats';
import { hashPrimitives } from './hash';
import { filePrimitives } from './io/file-primitives';
import { inputPrimitives } from './io/input';
import { signalPrimitives } from './io/signals';
import { lexingPrimitives } from './lexing';
import { lockPrimitives } from './locks';
import { marshalPrimitives } from './marshal';
import { md5Primitives } from './md5';
import { outOfHeapPrimitives } from './out-of-heap';
import { parsingPrimitives } from './parsing';
import { reachablePrimitives } from './reachable';
import { threadPrimitives } from './threads';
import { unixPrimitives } from './unix';
import { weakPrimitives } from './weak';

export const FURTHER_PRIMITIVES = new Map<string, Primitive<LibraryContext>>(
  [
    backtracePrimitives,
    bigarrayPrimitives,
    comparePrimitives,
    filePrimitives,
    floatPrimitives,
    hashPrimitives,
    inputPrimitives,
    lexingPrimitives,
    lockPrimitives('caml_'),
    marshalPrimitives,
    md5Primitives,
    outOfHeapPrimitives,
    parsingPrimitives,
    reachablePrimitives,
    signalPrimitives,
    threadPrimitives,
    unixPrimitives,
    weakPrimitives,
  ].flatMap((table) => Object.entries(table)),
);

inlineFurtherPrimitives();

/** The worker waits for this before it runs anything but the first example. */
export async function loadFurtherPrimitives(): Promise<void> {}
