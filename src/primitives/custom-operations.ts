/** What comparison, hashing, marshalling and the collector do with each kind of custom block. */
import { Crash } from '../machine/fail';
import { CustomKind, customKindOf, payloadOf } from '../memory/custom';
import type { Block } from '../memory/value';
import { bigarrayOperations } from './bigarray/operations';
import { int32Operations, int64Operations, nativeintOperations } from './boxed-int-operations';
import type { LibraryContext } from './context';
import type { CustomOperations } from './custom-kind';
import { releaseOwner } from './outside-regions';

const channelOperations: CustomOperations = {
  identifier: '_chan',
  compare: ({ memory }, a, b) => memory.load(payloadOf(a)) - memory.load(payloadOf(b)),
  hash: ({ memory }, block) => memory.load(payloadOf(block)),
};

/** These too are compared and hashed by the number that they were given when made. */
const lockOperations = (identifier: string): CustomOperations => ({
  ...channelOperations,
  identifier,
});

const ownerOperations: CustomOperations = { identifier: '_final' };

const digestOperations: CustomOperations = { identifier: '_blake2' };

export function operationsOf(kind: CustomKind): CustomOperations {
  switch (kind) {
    case CustomKind.Int32:
      return int32Operations;
    case CustomKind.Int64:
      return int64Operations;
    case CustomKind.Nativeint:
      return nativeintOperations;
    case CustomKind.Bigarray:
      return bigarrayOperations;
    case CustomKind.Channel:
      return channelOperations;
    case CustomKind.Owner:
      return ownerOperations;
    case CustomKind.Mutex:
      return lockOperations('_mutex');
    case CustomKind.Condition:
      return lockOperations('_condition');
    case CustomKind.ThreadStatus:
      return { ...lockOperations('_threadstatus'), hash: undefined };
    case CustomKind.Digest:
      return digestOperations;
    default:
      throw new Crash('A block has the custom tag, but its first field points to no operations.');
  }
}

const MARSHALLED_KINDS: readonly CustomKind[] = [
  CustomKind.Int32,
  CustomKind.Int64,
  CustomKind.Nativeint,
  CustomKind.Bigarray,
];

/** The kind that marshalled data means by an identifier. */
export function marshalledKind(identifier: string): CustomKind | undefined {
  return MARSHALLED_KINDS.find((kind) => operationsOf(kind).identifier === identifier);
}

/** Has a dead block release what it holds outside the heap. */
export function releaseCustom(rt: LibraryContext, block: Block): void {
  const kind = customKindOf(rt.memory, block);
  if (kind === CustomKind.Bigarray) rt.bigarrays.release(block);
  else if (kind === CustomKind.Channel) rt.channels.release(block);
  else if (kind === CustomKind.Owner) releaseOwner(rt, block);
  else if (kind === CustomKind.Digest) rt.process.digests.delete(rt.memory.load(payloadOf(block)));
}
