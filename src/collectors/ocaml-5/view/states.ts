/** The state of each block, and what the states mean in this cycle. */
import type { StateWords } from '../../../explain/collector-spaces';
import { BlockSet } from '../../../explain/heap/block-set';
import type { Block } from '../../../memory/value';
import type { BlockState } from '../../../protocol';
import { Phase } from '../events';
import { markStackEntries } from '../mark-stack';
import type { Ocaml5Parts } from '../parts';
import { bitsOf, isHusk } from './reading';

/** The blocks that a marker has found and not finished with. */
function greyBlocks({ domains, marker }: Ocaml5Parts): BlockSet {
  const grey = [marker.scanning, ...marker.queued()];
  for (const { markStack } of domains.all) {
    for (const { block } of markStackEntries(markStack)) grey.push(block);
  }
  return new BlockSet(grey);
}

export function oldStates(gc: Ocaml5Parts): (block: Block) => BlockState {
  const { memory, heap } = gc;
  const { unmarked, garbage } = heap.colours;
  const grey = greyBlocks(gc);
  return (block) => {
    if (block === heap.sweeper.dying) return 'free';
    const colour = memory.colourOf(block);
    if (colour === garbage) return 'dead';
    if (grey.has(block)) return 'grey';
    if (colour === unmarked) return 'white';
    return isHusk(gc, block) ? 'forwarded' : 'black';
  };
}

export function statesIn({ cycle, heap }: Ocaml5Parts): Partial<Record<BlockState, StateWords>> {
  const coloured = (name: 'marked' | 'unmarked' | 'garbage', meaning: string): StateWords => ({
    names: [`${name} (${bitsOf(heap.colours[name])})`, name],
    meaning: `${meaning}; in this cycle its bits are ${bitsOf(heap.colours[name])}`,
  });
  const isOver = cycle.phase === Phase.SweepEphemerons;
  return {
    young: { names: ['young'], meaning: 'in a minor heap' },
    forwarded: {
      names: ['forwarded: moved away', 'forwarded'],
      meaning: 'copied elsewhere; this is what it left behind',
    },
    white: coloured('unmarked', isOver ? 'marking did not reach it' : 'not reached yet'),
    grey: {
      names: ['grey: found', 'grey'],
      meaning: 'found, but not fully scanned (no header is really grey)',
    },
    black: coloured('marked', 'reached, or new to the major heap, so it survives this cycle'),
    dead: coloured('garbage', 'the last cycle left it unmarked, and it waits to be swept'),
    free: {
      names: ['free slot', 'free'],
      meaning: 'room for one block of its size class; its header is zero',
    },
    fragment: { names: ['padding'], meaning: 'the rest of a slot that is larger than its block' },
    outside: {
      names: ['outside the heap', 'outside'],
      word: 'outside the heap',
      meaning: 'never freed or moved; it should have the bits 11, which are never marked',
    },
  };
}
