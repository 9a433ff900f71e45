/**
 * How one scene turns into a later one, as sprites with keyframes. A plan always runs forwards in
 * the program's time: stepping back plays the same plan in reverse.
 *
 * It comes from comparing the scenes, so a jump of many steps moves as truthfully as one step does.
 */
import { NO_BLOCK } from '../../../worker/protocol';
import { isSpace } from './blocks';
import { curveAt, type Point } from './geometry';
import type { BlockShape, Scene } from './scene';

export type MotionKind =
  /** Stays as it was until what replaces it has covered it. */
  | 'linger'
  | 'fade'
  /** A new colour spreads in the order in which fields are scanned. */
  | 'wipe'
  /** A young block grows from the allocation pointer. */
  | 'bump'
  | 'dissolve'
  | 'travel'
  | 'slide';

export interface Sprite {
  kind: MotionKind;
  shape: BlockShape;
  keyframes: Keyframe[];
}

export interface MotionPlan {
  /** From back to front. */
  sprites: Sprite[];
  /** The keys of the blocks that sprites stand in for. */
  hidden: Set<string>;
}

/** With more going on than this, motion tells nothing. */
const MOST_SPRITES = 240;
const BACK_TO_FRONT: MotionKind[] = [
  'linger',
  'fade',
  'wipe',
  'bump',
  'dissolve',
  'slide',
  'travel',
];
const TRAVEL_FRAMES = 12;

const inset = (left: number, right: number): string =>
  `inset(-8px calc(${right}% - 4px) -8px calc(${left}% - 4px))`;

const KEYFRAMES = {
  linger: [{ opacity: 1 }, { opacity: 1, offset: 0.8 }, { opacity: 0 }],
  fade: [{ opacity: 0 }, { opacity: 1, offset: 0.7 }, { opacity: 1 }],
  wipe: [{ clipPath: inset(0, 100) }, { clipPath: inset(0, 0) }],
  bump: [{ clipPath: inset(100, 0) }, { clipPath: inset(0, 0) }],
  dissolve: [
    { opacity: 1, transform: 'scale(1)' },
    { opacity: 0, transform: 'scale(0.8, 0.3)' },
  ],
} satisfies Partial<Record<MotionKind, Keyframe[]>>;

const still = (kind: keyof typeof KEYFRAMES, shape: BlockShape): Sprite => ({
  kind,
  shape,
  keyframes: KEYFRAMES[kind],
});

const isLive = ({ id, state }: BlockShape): boolean =>
  id !== NO_BLOCK && state !== 'forwarded' && !isSpace(state);

const sameLook = (a: BlockShape, b: BlockShape | undefined): boolean =>
  a.id === b?.id && a.state === b.state && a.words === b.words && a.faded === b.faded;

/** A promoted block lifts off and swings across; a compacted one keeps to the ground. */
function journey(from: BlockShape, to: BlockShape): Sprite[] {
  const kind = from.area === to.area ? 'slide' : 'travel';
  const [start, end] = [from.pieces[0], to.pieces[0]];
  const swing = kind === 'travel' ? 0.25 : 0;
  const [dx, dy] = [end.x - start.x, end.y - start.y];
  const via = (t: number): Point => ({ x: dx * (t + swing), y: dy * (t - swing) });
  const curve = [{ x: 0, y: 0 }, via(1 / 3), via(2 / 3), { x: dx, y: dy }];
  const frames = (origin: Point, opacity: (t: number) => number): Keyframe[] =>
    Array.from({ length: TRAVEL_FRAMES + 1 }, (_, frame) => {
      const t = frame / TRAVEL_FRAMES;
      const { x, y } = curveAt(curve, t);
      const lift = 1 + swing * Math.sin(Math.PI * t) * (from.pieces.length === 1 ? 1 : 0);
      const transform = `translate(${x - origin.x}px, ${y - origin.y}px) scale(${lift})`;
      return { transform, opacity: opacity(t) };
    });
  // It sets off as it was, and takes on its new colour and line breaks as it lands.
  return [
    { kind, shape: from, keyframes: frames({ x: 0, y: 0 }, (t) => (t < 1 ? 1 : 0)) },
    { kind, shape: to, keyframes: frames({ x: dx, y: dy }, (t) => Math.max(0, 3 * t - 2)) },
  ];
}

/** The blocks of the areas whose words are in the same places in both scenes. */
function comparable(scene: Scene, other: Scene): BlockShape[] {
  return scene.sections.flatMap(({ area, body, blocks }) => {
    const twin = other.sections.find((section) => section.area === area)?.body;
    if (body?.detail !== 'words' || twin?.detail !== 'words') return [];
    const [mine, theirs] = [body.grid, twin.grid].map(({ strips: [first], wordWidth, rowPitch }) =>
      [first.startWord, first.y, wordWidth, rowPitch].join(),
    );
    return mine === theirs ? blocks : [];
  });
}

export function planMotion(earlier: Scene, later: Scene): MotionPlan {
  const [before, after] = [comparable(earlier, later), comparable(later, earlier)];
  const [beforeAt, afterAt] = [before, after].map(
    (shapes) => new Map(shapes.map((shape) => [shape.key, shape])),
  );
  const gone = before.filter((shape) => !sameLook(shape, afterAt.get(shape.key)));
  const come = after.filter((shape) => !sameLook(shape, beforeAt.get(shape.key)));
  if (gone.length + come.length > MOST_SPRITES) return { sprites: [], hidden: new Set() };

  const [wasLive, isNowLive] = [gone, come].map(
    (shapes) => new Map(shapes.filter(isLive).map((shape) => [shape.id, shape])),
  );
  const sprites: Sprite[] = [];
  for (const shape of gone) {
    const next = isLive(shape) ? isNowLive.get(shape.id) : undefined;
    if (next && next.key !== shape.key) sprites.push(...journey(shape, next));
    else if (next || isSpace(shape.state)) sprites.push(still('linger', shape));
    else sprites.push(still('dissolve', shape));
  }
  for (const shape of come) {
    const origin = isLive(shape) ? wasLive.get(shape.id) : undefined;
    if (origin && origin.key !== shape.key) continue;
    sprites.push(still(entrance(shape, origin, later), shape));
  }
  sprites.sort((a, b) => BACK_TO_FRONT.indexOf(a.kind) - BACK_TO_FRONT.indexOf(b.kind));
  return { sprites, hidden: new Set([...gone, ...come].map(({ key }) => key)) };
}

function entrance(
  shape: BlockShape,
  origin: BlockShape | undefined,
  { event }: Scene,
): 'wipe' | 'bump' | 'fade' {
  if (origin) return origin.state === shape.state ? 'fade' : 'wipe';
  if (shape.state === 'young') return 'bump';
  const spreads = isLive(shape) || event.kind === 'sweepMerge' || event.kind === 'heapGrow';
  return spreads ? 'wipe' : 'fade';
}
