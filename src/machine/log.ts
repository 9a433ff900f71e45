import { bytesOfLatin1 } from '../memory/memory';
import type { Core } from './core';

/** The bits of `Gc.control.verbose`. */
export const enum Verbose {
  Cycles = 0x001,
  Collections = 0x002,
  HeapSize = 0x004,
  Tables = 0x008,
  Compaction = 0x010,
  Parameters = 0x020,
  SliceSize = 0x040,
  Finalisers = 0x080,
  CompactionTrigger = 0x200,
  FinalCounters = 0x400,
}

/** The collector's messages on standard error. Their wording is the real runtime's. */
export class Log {
  constructor(private readonly rt: Pick<Core, 'control' | 'options'>) {}

  wants(kind: Verbose | number): boolean {
    return (this.rt.control.verbose & kind) !== 0;
  }

  message(kind: Verbose | number, text: string): void {
    if (this.wants(kind)) this.rt.options.host.write(2, bytesOfLatin1(text));
  }
}

/** As C prints a number that it has cast to an unsigned word. */
export function unsignedText(n: number): string {
  return Number.isFinite(n) ? BigInt.asUintN(64, BigInt(Math.trunc(n))).toString() : '0';
}

/** As C's `%.0f`, which rounds halves to even. */
export function roundedText(x: number): string {
  const nearest = Math.round(x);
  return BigInt(nearest - x === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest).toString();
}
