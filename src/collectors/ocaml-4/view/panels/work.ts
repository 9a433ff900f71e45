/** What the collector will do next. */
import type {
  BlockEntry,
  PanelDescription,
  StepOnShow,
  WorkDescription,
} from '../../../../explain/collector-panels';
import { formatNumber, say } from '../../../../explain/sentence';
import { WORD_BYTES } from '../../../../memory/value';
import type { MarkStack } from '../../mark-stack';
import type { Ocaml4Parts } from '../../parts';
import { freeListsPanel } from './free-lists';
import { COPIES, MARKING, relevanceAt, REMEMBERED } from './relevance';

type Parts = Pick<Ocaml4Parts, 'youngTables' | 'minorCollector' | 'marker' | 'major' | 'control'>;

function rememberedPanel({ youngTables }: Parts, { kind }: StepOnShow): PanelDescription {
  const { entries, count } = youngTables.rememberedSet;
  return {
    title: REMEMBERED,
    about: say`Fields of old blocks that the [[write barrier]] saw get a young pointer. They are
      roots for the next minor collection, which then empties the set.`,
    lists: [{ kind: 'fields', entries, total: count, isLastNew: kind === 'remember' }],
    whenEmpty: 'No field is waiting for the next minor collection.',
    measure: 'remembered',
  };
}

function copiesPanel({ minorCollector: { unscanned } }: Parts): PanelDescription {
  const entries = unscanned.toReversed();
  return {
    title: COPIES,
    about: say`[[Promoted|promotion]] blocks whose fields may still point into the minor heap. The
      minor collection is over when none is left.`,
    lists: [
      { kind: 'blocks', title: 'To scan', hint: 'next first', entries, total: entries.length },
    ],
    whenEmpty: 'No copy is waiting to have its fields followed.',
    summary: (count, total) => (total === 0 ? 'none' : count),
  };
}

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
    rememberedPanel(gc, step),
    copiesPanel(gc),
    markingPanel(gc),
    freeListsPanel(gc, step.activity === 'sweep'),
  ],
  ...relevanceAt(step, gc.youngTables.rememberedSet.count > 0),
});
