/**
 * How one scene turns into a later one, as sprites with keyframes. A plan always runs forwards in
 * the program's time: stepping back plays the same plan in reverse.
 *
 * It comes from comparing the scenes, so a jump of many steps moves as truthfully as one step does.
 */
import { BlockFlag, NO_BLOCK, stateAt } from '../../../protocol';
import { blockIndexAt, sameWordIn } from './contents';
import { curveAt, type Box, type Point } from './geometry';
import { locate, sectionOf } from './locate';
import type { BlockShape, Scene, TokenShape } from './scene';

export type MotionKind =
  /** Stays as it was until what replaces it has covered it. */
  | 'linger'
  /** Free space that has only changed its length. */
  | 'hold'
  | 'fade'
  /** A new colour spreads in the order in which fields are scanned. */
  | 'wipe'
  /** A new block grows from its end, where a space fills downwards. */
  | 'bump'
  | 'dissolve'
  | 'travel'
  | 'slide';

export interface Sprite {
  kind: MotionKind;
  shape: BlockShape;
  keyframes: Keyframe[];
  /** Keeps it with its row, if that moves meanwhile. */
  drift: Keyframe[] | null;
}

export interface MotionPlan {
  /** From back to front. */
  sprites: Sprite[];
  tokens: { token: TokenShape; keyframes: Keyframe[] }[];
  /** The keys of the blocks and tokens that sprites stand in for. */
  hidden: Set<string>;
}

/** With more going on than this, motion tells nothing. */
const MOST_SPRITES = 240;
const BACK_TO_FRONT: MotionKind[] = [
  'linger',
  'hold',
  'fade',
  'wipe',
  'bump',
  'dissolve',
  'slide',
  'travel',
];
const TRAVEL_FRAMES = 12;
/** How far a travelling block bows out from the straight way, and how much it grows. */
const SWING = 0.25;
const LIFT = 0.12;
/** A shift smaller than this is none. */
const STILL = 0.5;

const inset = (left: number, right: number): string =>
  `inset(-8px calc(${right}% - 4px) -8px calc(${left}% - 4px))`;

const KEYFRAMES = {
  linger: [{ opacity: 1 }, { opacity: 1, offset: 0.8 }, { opacity: 0 }],
  hold: [{ opacity: 1 }, { opacity: 1 }],
  fade: [{ opacity: 0 }, { opacity: 1, offset: 0.7 }, { opacity: 1 }],
  wipe: [{ clipPath: inset(0, 100) }, { clipPath: inset(0, 0) }],
  bump: [{ clipPath: inset(100, 0) }, { clipPath: inset(0, 0) }],
  dissolve: [
    { opacity: 1, transform: 'scale(1)' },
    { opacity: 0, transform: 'scale(0.8, 0.3)' },
  ],
} satisfies Partial<Record<MotionKind, Keyframe[]>>;

/** For something drawn at `to`: from `from` to there. Null if they are the same. */
export function glide(from: Point | undefined, to: Point): Keyframe[] | null {
  if (!from || Math.hypot(from.x - to.x, from.y - to.y) < STILL) return null;
  return [
    { transform: `translate(${from.x - to.x}px, ${from.y - to.y}px)` },
    { transform: 'none' },
  ];
}

function wordIn(other: Scene, own: Scene, area: string, word: number): number | null {
  const [theirs, ours] = [other, own].map((scene) => sectionOf(scene, area)?.view);
  return theirs && ours ? sameWordIn(theirs, ours, word) : word;
}

/** As `glide`, but only up or down: to where a stretch of words ends in another scene. */
export function glideRow(
  shape: Pick<BlockShape, 'area' | 'startWord' | 'words' | 'pieces'>,
  own: Scene,
  other: Scene,
): Keyframe[] | null {
  const { area, startWord, words, pieces } = shape;
  const word = wordIn(other, own, area, startWord + words - 1);
  const [row] = word === null ? [] : locate(other, { area, word }, 1);
  return row ? glide({ x: 0, y: row.y }, { x: 0, y: pieces.at(-1)!.y }) : null;
}

export const blocksOf = (scene: Scene): Map<string, BlockShape> =>
  new Map(scene.sections.flatMap(({ blocks }) => blocks).map((shape) => [shape.key, shape]));

const isLive = ({ id, holds }: BlockShape): boolean => id !== NO_BLOCK && holds === 'value';

/** A block lifts off and swings across to another space; within its own it keeps to the ground. */
function journey(from: BlockShape, to: BlockShape): Sprite[] {
  const kind = from.area === to.area ? 'slide' : 'travel';
  const [start, end] = [from.pieces[0], to.pieces[0]];
  const swing = kind === 'travel' ? SWING : 0;
  const [dx, dy] = [end.x - start.x, end.y - start.y];
  const via = (t: number): Point => ({ x: dx * (t + swing), y: dy * (t - swing) });
  const curve = [{ x: 0, y: 0 }, via(1 / 3), via(2 / 3), { x: dx, y: dy }];
  const frames = (origin: Point, opacity: (t: number) => number): Keyframe[] =>
    Array.from({ length: TRAVEL_FRAMES + 1 }, (_, frame) => {
      const t = frame / TRAVEL_FRAMES;
      const { x, y } = curveAt(curve, t);
      const lift = 1 + (swing > 0 && from.pieces.length === 1 ? LIFT * Math.sin(Math.PI * t) : 0);
      const transform = `translate(${x - origin.x}px, ${y - origin.y}px) scale(${lift})`;
      return { transform, opacity: opacity(t) };
    });
  // It sets off as it was, and takes on its new colour and line breaks as it lands.
  return [
    { kind, shape: from, keyframes: frames({ x: 0, y: 0 }, (t) => (t < 1 ? 1 : 0)), drift: null },
    {
      kind,
      shape: to,
      keyframes: frames({ x: dx, y: dy }, (t) => Math.max(0, 3 * t - 2)),
      drift: null,
    },
  ];
}

/** The blocks that are known to be otherwise in the other scene, and not just out of its sight. */
function changed(scene: Scene, other: Scene): BlockShape[] {
  const drawn = blocksOf(other);
  return [...blocksOf(scene).values()].filter((shape) => {
    const twin = drawn.get(shape.key);
    if (twin && twin.faded !== shape.faded) return true;
    const section = sectionOf(other, shape.area);
    const blocks = section?.body?.detail === 'words' ? section.view.blocks : null;
    if (!section || !blocks) return false;
    const word = wordIn(other, scene, shape.area, shape.startWord);
    if (word === null) return true;
    const index = blockIndexAt(blocks, word);
    if (index < 0) return word >= section.view.totalWords;
    if (blocks.flags[index] & BlockFlag.Folded) return false;
    const isSame = blocks.id[index] === shape.id && blocks.words[index] === shape.words;
    return !isSame || stateAt(blocks, index) !== shape.state;
  });
}

function blockSprites(
  earlier: Scene,
  later: Scene,
  gone: BlockShape[],
  come: BlockShape[],
): Sprite[] {
  const [wasLive, isNowLive] = [gone, come].map(
    (shapes) => new Map(shapes.filter(isLive).map((shape) => [shape.id, shape])),
  );
  const [wasSpace, isNowSpace] = [gone, come].map((shapes) =>
    shapes.filter(({ holds }) => holds === 'space').map(({ key }) => key),
  );
  const resized = new Set(
    later.manner === 'spread' ? [] : wasSpace.filter((key) => isNowSpace.includes(key)),
  );
  const sprites: Sprite[] = [];
  const stay = (
    kind: keyof typeof KEYFRAMES,
    shape: BlockShape,
    drift: Keyframe[] | null,
  ): void => {
    sprites.push({ kind, shape, keyframes: KEYFRAMES[kind], drift });
  };
  for (const shape of gone) {
    const next = isLive(shape) ? isNowLive.get(shape.id) : undefined;
    if (next && next.key !== shape.key) sprites.push(...journey(shape, next));
    else if (!next && shape.holds !== 'space') stay('dissolve', shape, null);
    else
      stay(
        'linger',
        resized.has(shape.key) ? { ...shape, tear: null, texts: [] } : shape,
        glideRow(shape, earlier, later)?.toReversed() ?? null,
      );
  }
  for (const shape of come) {
    const origin = isLive(shape) ? wasLive.get(shape.id) : undefined;
    if (origin && origin.key !== shape.key) continue;
    // Its row was folded a moment ago, so a copy sets off from its ghost.
    const ghost =
      isLive(shape) &&
      !origin &&
      come.find(({ id, holds }) => id === shape.id && holds === 'ghost');
    if (ghost) sprites.push(...journey(ghost, shape));
    else if (resized.has(shape.key)) stay('hold', shape, glideRow(shape, later, earlier));
    else stay(entrance(shape, origin, later), shape, glideRow(shape, later, earlier));
  }
  return sprites.sort((a, b) => BACK_TO_FRONT.indexOf(a.kind) - BACK_TO_FRONT.indexOf(b.kind));
}

function entrance(
  shape: BlockShape,
  origin: BlockShape | undefined,
  later: Scene,
): 'wipe' | 'bump' | 'fade' {
  if (origin) return origin.state === shape.state ? 'fade' : 'wipe';
  if (!isLive(shape)) return later.manner === 'spread' ? 'wipe' : 'fade';
  const { cursors } = sectionOf(later, shape.area)!.space;
  return cursors.some(({ look, direction }) => look === 'frontier' && direction === 'down')
    ? 'bump'
    : 'wipe';
}

/** A token comes from its place in the earlier trays, or else from its block's badge. */
function tokenSprites(earlier: Scene, later: Scene): MotionPlan['tokens'] {
  const [before, after] = [earlier, later].map(({ trays }) =>
    trays.flatMap(({ tokens }) => tokens),
  );
  const badgeOf = ({ block, box }: TokenShape): Point | undefined => {
    const shape = [...blocksOf(earlier).values()].find(
      ({ id, holds }) => id === block && holds === 'value',
    );
    const badge = shape?.badges.find(({ kind }) => kind === 'finaliser');
    return badge && { x: badge.x - box.height / 2, y: badge.y - box.height / 2 };
  };
  const boxIn = (tokens: TokenShape[], { key }: TokenShape): Box | undefined =>
    tokens.find((token) => token.key === key)?.box;
  return [
    ...before
      .filter((token) => !boxIn(after, token))
      .map((token) => ({ token, keyframes: KEYFRAMES.dissolve })),
    ...after.flatMap((token) => {
      const from = boxIn(before, token) ?? badgeOf(token);
      const keyframes = from ? glide(from, token.box) : KEYFRAMES.fade;
      return keyframes ? [{ token, keyframes }] : [];
    }),
  ];
}

export function planMotion(earlier: Scene, later: Scene): MotionPlan {
  const [gone, come] = [changed(earlier, later), changed(later, earlier)];
  if (gone.length + come.length > MOST_SPRITES)
    return { sprites: [], tokens: [], hidden: new Set() };
  const tokens = tokenSprites(earlier, later);
  const keys = [...gone, ...come, ...tokens.map(({ token }) => token)].map(({ key }) => key);
  return { sprites: blockSprites(earlier, later, gone, come), tokens, hidden: new Set(keys) };
}
