/**
 * "What holds my memory?" Named data comes first, and counts all that it reaches, as
 * `Obj.reachable_words` does, together with the memory outside the heap that its blocks keep. What is
 * left is divided among functions, the library and the stack, so that no live block is missed.
 */
import { bytesOf, type Holder, type Listing, type Ranking } from '../../protocol';
import type { Scene } from '../scene';
import { code, count, say } from '../../protocol/sentence';
import { channelBuffer, fileOf, regionBuffer, unwrittenBytes } from './buffers';
import { entryOf, type Entry } from './entry';
import { Finder } from './finder';
import { NamedData } from './named-data';
import { partsOf } from './parts';
import { constants, Remainder, temporaries } from './remainder';
import { addSize, largestFirst, noSize } from './sizes';

const MAX_LISTED = 40;

export function rankHolders(scene: Scene): Ranking {
  const finder = new Finder(scene);
  const parts = finder.claims.map((claim) => partsOf(scene, finder, claim));
  const named = new NamedData(scene, finder.claims, parts);
  const rest = new Remainder(scene, named.census);
  const data = named.entries();
  const functions: Entry[] = [];

  for (const { key, name, blocks, rootKey, isLibrary } of finder.containers.values()) {
    const share = rest.take(blocks);
    const isData = share.isBuiltOfClosures || (isLibrary && share.isMostlyData);
    const title = isData && isLibrary ? say`data behind ${name}` : name;
    const details = { rootKey, target: scene.moment.idOf(blocks[0]) };
    (isData ? data : functions).push(entryOf(scene, key, title, share, details));
  }
  const channels = openChannels(scene, rest);
  const stack = rest.take(temporaries(scene));
  const isData = stack.isMostlyData || stack.isBuiltOfClosures;
  (isData ? data : functions).push(entryOf(scene, 'stack', say`unnamed, on the stack`, stack));
  const literals = rest.take(constants(scene), true);
  functions.push(entryOf(scene, 'constants', say`other constants`, literals));
  return {
    data: listed([...data, ...channels, unownedMemory(scene, rest)]),
    code: listed(functions),
  };
}

function listed(entries: Entry[]): Listing<Holder> {
  const ranked = entries.filter(({ size }) => bytesOf(size, 64) > 0).sort(largestFirst);
  return { items: ranked.slice(0, MAX_LISTED).map((it) => it.describe()), total: ranked.length };
}

/** The runtime lists the output channels, for `flush_all`. These are the ones that only it knows. */
function openChannels(scene: Scene, rest: Remainder): Entry[] {
  return [...scene.rt.channels.outputs()].reverse().flatMap((channel) => {
    const buffer = channelBuffer(channel);
    if (buffer === null || !rest.takeBuffer(buffer)) return [];
    const unwritten = unwrittenBytes(channel);
    const note =
      unwritten > 0
        ? say`Not closed, and ${count(unwritten, 'byte')} unwritten: the runtime keeps its buffer, to flush at exit.`
        : say`Not closed, so the runtime still lists its buffer.`;
    const name = say`channel to ${fileOf(channel)}`;
    return entryOf(scene, buffer.key, name, { size: buffer.size, buffers: [] }, { notes: [note] });
  });
}

function unownedMemory(scene: Scene, rest: Remainder): Entry {
  const size = scene.rt.outside.regions
    .filter(({ kind }) => kind === 'malloc')
    .map(regionBuffer)
    .filter((buffer) => rest.takeBuffer(buffer))
    .reduce((total, buffer) => addSize(total, buffer.size), noSize());
  const notes = [say`Not freed yet, and no live block owns it.`];
  return entryOf(scene, 'malloc', [code('Out_of_heap.malloc')], { size, buffers: [] }, { notes });
}
