/** The major heap, as the map draws it: the pools by size class, and then the large blocks. */
import type {
  RegionLayout,
  RegionWords,
  ShownStep,
  SpaceView,
} from '../../../explain/collector-spaces';
import type { Recording } from '../../../explain/collector-view';
import { formatNumber } from '../../../protocol/sentence';
import { headerSlot } from '../../../memory/value';
import { AreaState, NO_OWNER, firstSlotOf, type Area } from '../heap/area';
import type { Ocaml5Parts } from '../parts';
import type { Memo } from './memo';
import { hasDomains } from './reading';
import { oldStates } from './states';

function regionOf(area: Area): RegionLayout {
  const { start, end } = area;
  if (area.kind === 'large')
    return { start, end, used: { start: headerSlot(area.block), end }, hasHead: true };
  const used = { start: headerSlot(firstSlotOf(area)), end };
  return { start, end, used, hasHead: true, slotWords: area.sizeClass.slotWords };
}

const rankOf = (area: Area): number =>
  area.kind === 'pool' ? area.sizeClass.slotWords : Number.MAX_SAFE_INTEGER;

type Condition = 'swept' | 'unswept' | 'sweeping' | 'emptying' | 'spare';

const CONDITIONS: Record<Condition, Pick<RegionWords, 'look' | 'meaning'>> = {
  swept: { look: 'plain', meaning: '' },
  unswept: { look: 'waiting', meaning: ' It has not been swept since the colours rotated.' },
  sweeping: { look: 'active', meaning: ' It is being swept.' },
  emptying: { look: 'active', meaning: ' Compaction is moving its blocks out.' },
  spare: {
    look: 'ownerless',
    meaning: ' It is empty, and leaves the heap until a domain needs it.',
  },
};

function conditionOf({ heap }: Ocaml5Parts, { start, end, state }: Area): Condition {
  if (state === AreaState.Spare) return 'spare';
  if (state === AreaState.Evacuating) return 'emptying';
  const { cursor, dying } = heap.sweeper;
  if ([cursor, dying].some((slot) => slot > start && slot < end)) return 'sweeping';
  return state === AreaState.Unswept ? 'unswept' : 'swept';
}

function kindOf(area: Area): Pick<RegionWords, 'name' | 'titles' | 'meaning'> {
  if (area.kind === 'large') {
    return {
      name: 'large block',
      titles: ['large block', 'large'],
      meaning: 'Too large for any size class, so it has memory of its own.',
    };
  }
  const { slotWords, slotCount, leadWords } = area.sizeClass;
  return {
    name: `${slotWords}-word pool`,
    titles: [`${slotWords}-word slots`, `${slotWords} words`, `${slotWords} w`],
    meaning: `A pool of ${formatNumber(slotCount)} slots of ${slotWords} words, after ${leadWords} words that hold no block.`,
  };
}

function labelOf(area: Area, condition: Condition, showsOwner: boolean): RegionWords {
  const kind = kindOf(area);
  const { look, meaning } = CONDITIONS[condition];
  const state = condition === 'swept' ? [] : [condition];
  if (area.owner === NO_OWNER && condition !== 'spare') {
    const meaning = `${kind.meaning} Its domain has ended, and no other has adopted it yet.`;
    return { ...kind, remarks: ['orphaned', 'orphan'], look: 'ownerless', meaning };
  }
  if (!showsOwner || condition === 'spare')
    return { ...kind, remarks: state, look, meaning: kind.meaning + meaning };
  const owners = ['domain ', 'dom ', 'd'].map((word) => word + area.owner);
  const remarks = [...owners.map((owner) => [owner, ...state].join(', ')), ...owners];
  return {
    ...kind,
    remarks,
    look,
    meaning: `${kind.meaning} It belongs to ${owners[0]}.${meaning}`,
  };
}

/** Pools that are alike share one label, since there may be thousands. */
function labelReader(gc: Ocaml5Parts): (region: RegionLayout) => RegionWords {
  const showsOwner =
    hasDomains(gc) ||
    [...gc.heap.areas.all()].some(
      ({ owner, state }) => owner !== gc.domains.running.id && state !== AreaState.Spare,
    );
  const labels = new Map<string, RegionWords>();
  return ({ start }) => {
    const area = gc.heap.areas.at(start)!;
    const condition = conditionOf(gc, area);
    const key = `${rankOf(area)} ${area.owner} ${condition}`;
    if (!labels.has(key)) labels.set(key, labelOf(area, condition, showsOwner));
    return labels.get(key)!;
  };
}

const AT_EVENT: Record<string, string | undefined> = {
  cycleEnd: 'cycle finished',
  rotate: 'the colours have rotated',
  compactEnd: 'compacted',
};

const IN_ACTIVITY: Record<string, string | undefined> = {
  sweep: 'being swept',
  mark: 'being marked',
  clean: 'being cleaned',
  compact: 'being compacted',
};

function doing(gc: Ocaml5Parts, { activity, kind }: ShownStep): string | null {
  if (gc.minorCollector.isRunning && kind !== 'minorEnd') return 'taking in survivors';
  if (kind === 'worldResume') return null;
  return AT_EVENT[kind] ?? IN_ACTIVITY[activity] ?? null;
}

export function majorSpace(gc: Ocaml5Parts, memo: Memo, recording: Recording): SpaceView {
  const isShown = ({ start, state }: Area): boolean =>
    state !== AreaState.Spare ||
    (memo.releasedAt === recording.step && memo.releasedPool === start);
  return {
    area: 'major',
    title: 'Major heap',
    purpose: 'survivors go in pools of equal slots',
    showsColourBits: true,
    regions: () =>
      [...gc.heap.areas.all()]
        .filter(isShown)
        .sort((a, b) => rankOf(a) - rankOf(b))
        .map(regionOf),
    regionAt(address) {
      const area = gc.heap.areas.at(address);
      return area && address < area.end && isShown(area) ? regionOf(area) : undefined;
    },
    labelReader: () => labelReader(gc),
    stateReader: () => oldStates(gc),
    doing: (step) => doing(gc, step),
  };
}
