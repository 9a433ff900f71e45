import type { Core } from '../machine/core';
import { GcEvent } from '../machine/events';
import { payloadOf } from '../memory/custom';
import type { Region } from '../memory/outside';
import { NULL, type Block } from '../memory/value';

/** Giving back memory that `Out_of_heap` has handed out. */
type Parts = Pick<Core, 'memory' | 'outside' | 'report'>;

export function freeRegion(rt: Parts, region: Region): void {
  rt.outside.free(region);
  rt.report(GcEvent.OutsideFree, region.address, region.sizeBytes);
}

/** The finaliser of a custom block that owns a region. */
export function releaseOwner(rt: Parts, owner: Block): void {
  const address = rt.memory.load(payloadOf(owner));
  const region = address === NULL ? undefined : rt.outside.regionAt(address);
  if (region !== undefined && !region.freed) freeRegion(rt, region);
}
