/** Finding a slot in the major heap, and getting it back. */
import type { Narrators } from '../../../../explain/collector-words';
import type { Scene } from '../../../../explain/scene';
import type { Sentence } from '../../../../protocol';
import { chip, fromLine, roomOf } from '../../../../explain/narration/phrases';
import { count, say, words } from '../../../../protocol/sentence';
import type { Address, Block } from '../../../../memory/value';
import { Ocaml5Event } from '../../events';
import { AreaState, blocksOf, type Pool } from '../../heap/area';
import { HeapEvent, SweepCause } from '../../heap/events';
import { bitsOf, gcOf, hasDomains, poolAt } from '../reading';
import { poolName, sized, worker } from './phrases';

const claimant = (scene: Scene): string =>
  gcOf(scene).minorCollector.isRunning ? 'A survivor' : 'A new block';

/** Why none of the owner's pools of this size class would do. */
function lackOf(scene: Scene, pool: Pool): string {
  const gc = gcOf(scene);
  const others = [...gc.heap.areas.all()].filter(
    (area) =>
      area !== pool &&
      area.kind === 'pool' &&
      area.sizeClass.index === pool.sizeClass.index &&
      area.owner === pool.owner,
  );
  const who = hasDomains(gc) ? `domain ${pool.owner} has` : 'there is';
  if (others.length === 0) return `${who} no pool for that size`;
  const hasUnswept = others.some(({ state }) => state === AreaState.Unswept);
  return `${who} no free slot of that size${hasUnswept ? ' (a full pool waits for a slice to sweep it)' : ''}`;
}

function poolTaken(scene: Scene, start: Address, wanted: number, wasSpare: number): Sentence {
  const pool = poolAt(gcOf(scene), start);
  const { slotWords, slotCount } = pool.sizeClass;
  const rounded =
    slotWords > wanted ? say`, which rounds up to the [[size class]] of ${slotWords},` : '';
  return say`${claimant(scene)} needs ${words(wanted)}${rounded} and ${lackOf(scene, pool)}, so a ${wasSpare ? 'spare' : 'new'} [[pool]] is
    cut into ${slotCount} [[slots|slot]] of ${words(slotWords)}.`;
}

function poolAdopted(scene: Scene, start: Address, domain: number, wanted: number): Sentence {
  const pool = poolAt(gcOf(scene), start);
  return say`${claimant(scene)} needs ${words(wanted)} and ${lackOf(scene, pool)}, so domain ${String(domain)} adopts this [[orphaned|orphan]] ${poolName(pool)}.`;
}

function poolSweep(scene: Scene, start: Address, cause: SweepCause): Sentence {
  const gc = gcOf(scene);
  const pool = poolAt(gc, start);
  const { garbage } = gc.heap.colours;
  const dead = [...blocksOf(gc.memory, pool)].filter(
    (block) => gc.memory.colourOf(block) === garbage,
  ).length;
  const finding = say`${dead === 0 ? 'no block has' : count(dead, 'block has', 'blocks have')} the bits ${bitsOf(garbage)}, which mean [[garbage|garbage-colour]]`;
  if (cause === SweepCause.Demand) {
    return say`${claimant(scene)} needs ${sized(pool.sizeClass.slotWords)} slot and no swept pool has one, so this [[pool]] is [[swept|sweeping]] first: ${finding}.`;
  }
  return say`${worker(scene, 'the collector')} [[sweeps|sweeping]] ${hasDomains(gc) ? 'its' : 'a'} ${poolName(pool)}, in which ${finding}.`;
}

function blockFree(scene: Scene, block: Block): Sentence {
  const area = gcOf(scene).heap.areas.at(block)!;
  const cause = say`The last cycle left ${chip(scene, block)}${fromLine(scene, block)} [[unmarked]]`;
  if (area.kind === 'large')
    return say`${cause}, so the sweeper frees this [[large block]]: its ${roomOf(scene, block)} go back to the system.`;
  if (area.state === AreaState.Evacuating)
    return say`${cause}, so it is not moved, and goes with its pool.`;
  return say`${cause}, so the sweeper frees it: its [[slot]] can take another block of that [[size class]].`;
}

function sweepDone(scene: Scene): Sentence {
  const pools = hasDomains(gcOf(scene))
    ? `${worker(scene, '')} has no pool left`
    : 'No pool is left';
  return say`${pools} to [[sweep|sweeping]], so none of ${hasDomains(gcOf(scene)) ? 'its' : 'the'} blocks has the [[garbage colour]] any more.`;
}

export const poolNarrators = {
  [HeapEvent.PoolTaken]: poolTaken,
  [HeapEvent.PoolAdopted]: poolAdopted,
  [HeapEvent.PoolSweep]: poolSweep,
  [HeapEvent.BlockFree]: blockFree,
  [HeapEvent.PoolReleased]: (_scene, _pool, slotWords) =>
    say`This [[pool]] of ${slotWords}-word slots is now empty, so it leaves the heap, and is kept spare for any [[size class]] that needs one.`,
  [Ocaml5Event.SweepDone]: sweepDone,
} satisfies Narrators;
