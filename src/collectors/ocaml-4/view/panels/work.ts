/** What the collector will do next. */
import type {
  BlockEntry,
  PanelDescription,
  StepOnShow,
  WorkDescription,
} from '../../../../explain/collector-panels';
import { formatNumber, say } from '../../../../protocol/sentence';
import { WORD_BYTES } from '../../../../memory/value';
import { copiesPanel, rememberedPanel } from '../../../generational/view/panels';
import type { MarkStack } from '../../mark-stack';
import type { Ocaml4Parts } from '../../parts';
import { freeListsPanel } from './free-lists';
import { MARKING, relevanceAt } from './relevance';

type Parts = Pick<Ocaml4Parts, 'youngTables' | 'minorCollector' | 'marker' | 'major' | 'control'>;

function* fromTheTop(stack: MarkStack): Generator<BlockEntry> {
  for (let depth = 0; depth < stack.count; depth++) {
    const { block, next } = stack.entryAt(depth);
    const field = (next - block) / WORD_BYTES;
    yield field > 0 ? { block, remark: `from field ${formatNumber(field)}` } : { block };
  }
}

function markingPanel({ marker }: Parts): PanelDescription {
  const { stack } = marker;
  return {
    title: MARKING,
    about: say`The [[grey]] blocks. A block that has just been found waits in a short queue; roots
      and half-scanned blocks wait on the stack.`,
    lists: [
      { kind: 'blocks', title: 'Queue', hint: 'next first', entries: marker.queued() },
      {
        kind: 'blocks',
        title: 'Stack',
        hint: 'top first',
        entries: fromTheTop(stack),
        total: stack.count,
      },
    ],
    whenEmpty: 'No grey block is waiting to be scanned.',
    measure: 'grey_blocks',
  };
}

export const describeWork = (gc: Parts, step: StepOnShow): WorkDescription => ({
  panels: [
    rememberedPanel(gc.youngTables.rememberedSet, step),
    copiesPanel(gc.minorCollector.unscanned),
    markingPanel(gc),
    freeListsPanel(gc, step.activity === 'sweep'),
  ],
  ...relevanceAt(step, gc.youngTables.rememberedSet.count > 0),
});
