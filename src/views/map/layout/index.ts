import type { Subject } from '../../../app/subjects';
import type { Area, BlockId, Snapshot } from '../../../protocol';
import { variableNames } from '../../common/variable-names';
import { layOutArrows } from './arrows';
import { digested, findBlock } from './contents';
import type { BlockSize } from './metrics';
import { layOutRings } from './rings';
import { layOutRoots, subjectRoots } from './roots';
import type { Scene } from './scene';
import { layOutSections, type Memory } from './sections';
import { placesToShow } from './must-show';
import { layOutTags } from './tags';
import { layOutTrays, traysHeight } from './trays';

export interface MapOptions {
  width: number;
  /** The height that can be seen at once. The scene is taller only if it has to be. */
  height: number;
  scrollTop: number;
  /** Null takes the largest at which the heap fits. */
  size: BlockSize | null;
  /** Whether to fold rows that do not fit, sooner than scroll. */
  foldsRows: boolean;
  open: Partial<Record<Area, boolean>>;
  allRoots: boolean;
  selectedRoot: string | null;
  /** Whether blocks from one site are picked out. */
  highlighting: boolean;
  spotlight: ReadonlySet<BlockId> | null;
  subjects: readonly Subject[];
}

/**
 * Decides where everything on the map goes. It touches no page and keeps no state: what it needs
 * from the scene before, to keep the picture steady, is passed in as that scene's `memory`.
 */
export function layOutMap(snapshot: Snapshot, options: MapOptions, previous: Memory | null): Scene {
  const { width, highlighting, spotlight, selectedRoot, subjects } = options;
  const { event, step, description } = snapshot;
  const { states } = description;
  const views = description.spaces.map(({ area }) => digested(snapshot.heap.areas[area]));
  const names = new Map(
    subjects.flatMap((each) => (each.kind === 'block' ? [[each.id, each.name] as const] : [])),
  );
  const rootNames = new Set(subjects.flatMap((each) => (each.kind === 'root' ? [each.name] : [])));
  const followed = snapshot.arrows.flatMap(({ from, role }) =>
    role === 'step' && 'root' in from ? [from.root] : [],
  );
  const roots = layOutRoots(snapshot.roots, {
    ...options,
    expanded: options.allRoots,
    followed: new Set(event.root === null ? followed : [event.root, ...followed]),
    subjects: rootNames,
    subjectBlocks: new Set(names.keys()),
    selection: snapshot.selection?.id ?? null,
  });

  const room = roots.rest;
  const footHeight = traysHeight(description.trays, room);
  const queued = new Set(
    description.trays.flatMap(({ tokens }) => tokens.map(({ block }) => block)),
  );
  // A local's name would come and go with each call, and the block would seem to be another.
  const globals = snapshot.roots.flatMap(({ kind, roots }) => (kind === 'globals' ? roots : []));
  const variables = variableNames(globals);
  const { sections, metrics, bottom, memory } = layOutSections(snapshot, views, {
    ...options,
    room,
    footHeight,
    toShow: placesToShow(snapshot, views, subjects, selectedRoot),
    emphasis: { states, highlighting, spotlight, variables, subjects: names, queued },
    previous,
  });
  const trays = layOutTrays(description.trays, { ...room, y: bottom });
  const rootsBottom = roots.box.y + roots.box.height - (options.allRoots ? 0 : options.scrollTop);
  const height = Math.floor(Math.max(options.height, bottom + footHeight, rootsBottom));

  const base = { width, height, metrics, roots, sections, states };
  const blocks = [...names.keys()].flatMap((id) => findBlock(views, states, id) ?? []);
  const rings = layOutRings(base, snapshot, blocks);
  const named = { blocks, roots: subjectRoots(snapshot.roots, rootNames) };
  const arrows = layOutArrows(base, snapshot, named, selectedRoot);
  const ringBadges = sections
    .flatMap((section) => section.blocks)
    .filter(({ id }) => id === event.block || names.has(id))
    .flatMap(({ badges }) => badges);
  return {
    ...base,
    ...layOutTags(base, description.step.tag, rings, arrows, names),
    step,
    event,
    manner: description.step.manner,
    trays,
    rings,
    ringBadges,
    arrows,
    spotlight,
    memory,
  };
}
