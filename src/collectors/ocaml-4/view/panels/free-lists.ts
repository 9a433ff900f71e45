/** The free lists, in the shape that the policy keeps them in. */
import type { ListDescription, PanelDescription } from '../../../../explain/collector-panels';
import { say } from '../../../../protocol/sentence';
import { Policy } from '../../../../machine/control';

import type { Sentence } from '../../../../protocol';
import type { BestFit } from '../../free-lists/best-fit';
import { LARGEST_SMALL_WORDS } from '../../free-lists/small-lists';
import type { Ocaml4Parts } from '../../parts';
import { FREE } from './relevance';

type Parts = Pick<Ocaml4Parts, 'major' | 'control'>;

function bySize({ small, tree }: BestFit): ListDescription {
  return {
    kind: 'free-sizes',
    lists: Array.from({ length: LARGEST_SMALL_WORDS }, (_, index) => small.blocks(index + 1)),
    tree: {
      root: tree.root,
      smaller: (node) => tree.smaller(node),
      larger: (node) => tree.larger(node),
      blocksAt: (node) => tree.ring(node),
    },
  };
}

function policyOf(
  { major, control }: Parts,
  isSweeping: boolean,
): { name: string; about: Sentence; list: ListDescription } {
  switch (control.policy) {
    case Policy.NextFit:
      return {
        name: 'next-fit',
        about: say`[[Next-fit|next-fit]] keeps one list in address order. A search starts at the
          cursor, where the last one ended, and wraps round.`,
        list: {
          kind: 'free-row',
          entries: major.freeList.blocks(),
          cursorAfter: major.nextFit.cursor,
        },
      };
    case Policy.FirstFit:
      return {
        name: 'first-fit',
        about: say`[[First-fit|first-fit]] keeps one list in address order, and takes the first
          block that is large enough. A dashed block is no larger than one before it, so searches
          jump over it.`,
        list: { kind: 'free-row', entries: major.freeList.blocks(), showsShadows: true },
      };
    default: {
      const merging = ' Dead neighbours join a list as one, once the sweeper is past them all.';
      return {
        name: 'best-fit',
        about: say`[[Best-fit|best-fit]] takes the smallest block that fits.${isSweeping ? merging : ''}`,
        list: bySize(major.bestFit),
      };
    }
  }
}

export function freeListsPanel(gc: Parts, isSweeping: boolean): PanelDescription {
  const { name, about, list } = policyOf(gc, isSweeping);
  return {
    title: FREE,
    about,
    lists: [list],
    whenEmpty: 'No block is on a list now. If the major heap needs room before one is, it grows.',
    summary: (count) => `${name}, ${count}`,
  };
}
