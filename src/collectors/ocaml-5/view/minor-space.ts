/** The minor heaps, as the map draws them: one region for each domain. */
import type {
  CursorLayout,
  RegionLayout,
  RegionWords,
  ShownStep,
  SpaceView,
} from '../../../explain/collector-spaces';
import { isForwarded } from '../../common/forwarding';
import type { Ocaml5Parts } from '../parts';
import { hasDomains, makerOf } from './reading';

/** The allocation pointer is near the trigger when less than this share of the heap lies between. */
const NEAR_TRIGGER = 1 / 16;

/** Those of the domain that is running. */
function cursorsOf(gc: Ocaml5Parts, { activity, kind }: ShownStep): CursorLayout[] {
  const { start, end, pointer, trigger } = gc.domains.minorHeapOf(gc.domains.running);
  const isNear = trigger > start && pointer - trigger <= (end - start) * NEAR_TRIGGER;
  const shared = {
    direction: 'down',
    telling: isNear && (activity === 'program' || kind === 'sliceStart'),
  } as const;
  return [
    {
      key: 'allocation',
      name: 'allocation pointer',
      meaning: 'The next block goes just before the allocation pointer',
      address: pointer,
      look: 'frontier',
      ...(pointer === end && { isAtEnd: true }),
      ...shared,
    },
    {
      key: 'trigger',
      name: 'trigger',
      meaning: 'When the allocation pointer nears the trigger, the collector gets a turn',
      address: trigger,
      look: 'limit',
      ...shared,
    },
  ];
}

function labelOf(gc: Ocaml5Parts, { start }: RegionLayout): RegionWords {
  const domain = makerOf(gc, start + 1)!;
  const name = `domain ${domain.id}`;
  const label = { name, titles: [name, `dom ${domain.id}`] };
  const whose = `The minor heap of ${name}, in which no other domain allocates.`;
  if (gc.world.reason !== null) {
    const meaning = `${whose} All domains have stopped for the collector.`;
    return domain === gc.domains.acting
      ? { ...label, remarks: ['collecting', 'at work'], look: 'active', meaning }
      : { ...label, remarks: ['stopped'], look: 'plain', meaning };
  }
  const isRunning = domain === gc.domains.running;
  // Its first thread is its last, and ends before the collector is told.
  const { hasEnded, isFirst } = gc.host.threads.running;
  const isEnding = domain.isEnding || (isRunning && isFirst && hasEnded);
  return {
    ...label,
    remarks: isEnding ? ['ending'] : isRunning ? ['running'] : [],
    look: isRunning ? 'active' : 'plain',
    meaning: whose,
  };
}

export const minorSpace = (gc: Ocaml5Parts): SpaceView => ({
  area: 'minor',
  get title() {
    return hasDomains(gc) ? 'Minor heaps' : 'Minor heap';
  },
  get purpose() {
    return hasDomains(gc) ? 'each domain’s new blocks start in its own' : 'new blocks start here';
  },
  regions: () =>
    gc.domains.all.map((domain) => {
      const { start, pointer, end } = gc.domains.minorHeapOf(domain);
      return { start, end, used: { start: pointer, end } };
    }),
  labelReader: () => (hasDomains(gc) ? (region) => labelOf(gc, region) : null),
  stateReader: () => (block) => (isForwarded(gc.memory, block) ? 'forwarded' : 'young'),
  cursors: (step) => cursorsOf(gc, step),
  doing({ activity, kind }) {
    if (kind === 'minorSurvivors') return 'what was not copied is garbage';
    if (kind === 'minorEnd') return 'emptied';
    if (kind === 'worldResume') return null;
    if (activity === 'minor' && gc.minorCollector.isRunning) return 'being collected';
    return hasDomains(gc) && gc.world.reason !== null ? 'all domains stopped' : null;
  },
  condemned: ({ kind }) => (kind === 'minorSurvivors' ? 'young' : null),
});
