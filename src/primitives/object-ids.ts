import type { IoContext } from './io/context';

const BATCH = 1024;

/** For an object or an exception. Each domain counts through a batch of its own at a time. */
export function freshObjectId({
  process,
  threads,
}: Pick<IoContext, 'process' | 'threads'>): number {
  const { objectIds } = process;
  let id = objectIds.nextByDomain.get(threads.domainId) ?? 0;
  if (id % BATCH === 0) id = BATCH * objectIds.batches++;
  objectIds.nextByDomain.set(threads.domainId, id + 1);
  return id;
}
