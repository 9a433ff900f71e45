import type { Area, BlockId, Snapshot } from '../../../worker/protocol';
import { MARGIN, metricsFor, type BlockSize } from './metrics';
import { layOutArrows, layOutRings, layOutTag } from './overlay';
import { layOutRoots } from './roots';
import type { Scene } from './scene';
import { bottomOf, layOutSections } from './sections';

export interface MapOptions {
  width: number;
  /** The height that can be seen at once. The scene may be taller. */
  height: number;
  size: BlockSize;
  open: Partial<Record<Area, boolean>>;
  allRoots: boolean;
  selectedRoot: string | null;
  /** Whether blocks from one site are picked out. */
  highlighting: boolean;
  spotlight: ReadonlySet<BlockId> | null;
}

/** Decides where everything on the map goes. It touches no page and keeps no state. */
export function layOutMap(snapshot: Snapshot, options: MapOptions): Scene {
  const { width, highlighting, spotlight, open, selectedRoot } = options;
  const { event, step } = snapshot;
  const metrics = metricsFor(width, options.size);
  const followed = snapshot.arrows.flatMap(({ from, role }) =>
    role === 'step' && 'root' in from ? [from.root] : [],
  );
  const roots = layOutRoots(snapshot.roots, {
    width,
    expanded: options.allRoots,
    followed: new Set(event.root === null ? followed : [event.root, ...followed]),
    selection: snapshot.selection?.id ?? null,
    selectedRoot,
  });
  const sections = layOutSections(snapshot, {
    width,
    top: roots.box.y + roots.box.height,
    bottom: options.height - MARGIN,
    metrics,
    open,
    emphasis: { highlighting, spotlight, youngAreDead: event.kind === 'minorSurvivors' },
  });
  const ground = { width, metrics, roots, sections };
  const rings = layOutRings(ground, snapshot);
  const ringBadges = sections
    .flatMap(({ blocks }) => blocks)
    .filter(({ id }) => id === event.block)
    .flatMap(({ badges }) => badges);
  const arrows = layOutArrows(ground, snapshot, selectedRoot);
  const tag = layOutTag(ground, snapshot, rings, arrows);
  const height = Math.floor(bottomOf(sections.at(-1)!) + MARGIN);
  return {
    ...ground,
    step,
    event,
    states: snapshot.description.states,
    height,
    rings,
    ringBadges,
    arrows,
    tag,
    spotlight,
  };
}
