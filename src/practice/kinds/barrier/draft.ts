/** Draws some old and young nodes and stores among them, until they have the point of a level. */
import type { Level } from '../../core/exercise';
import type { Random } from '../../core/random';

/** Of a pointer, to a node or to `nil`, in the holder's `next` field. */
export interface Store {
  holder: string;
  value: string;
}

export interface Draft {
  old: string[];
  young: string[];
  /** Those of the young that a top-level variable holds. */
  rooted: string[];
  stores: Store[];
}

const SHAPES: Record<Level, Record<keyof Draft, number>> = {
  1: { old: 3, young: 3, rooted: 0, stores: 5 },
  2: { old: 3, young: 5, rooted: 1, stores: 6 },
  3: { old: 3, young: 5, rooted: 1, stores: 8 },
};

function draw(level: Level, random: Random): Draft {
  const shape = SHAPES[level];
  const nodes = random.shuffled([...'abcdefgh'.slice(0, shape.old + shape.young)]);
  const [old, young] = [nodes.slice(0, shape.old), nodes.slice(shape.old)];
  const again = level === 3 ? [random.pick(old), random.pick(old), random.pick(old)] : [];
  const once = random.shuffled(nodes).slice(0, shape.stores - again.length);
  const stores = random.shuffled([...once, ...again]).map((holder) => ({
    holder,
    value: random.pick(
      [...nodes, ...(level === 3 ? ['nil'] : [])].filter((each) => each !== holder),
    ),
  }));
  return { old, young, rooted: young.slice(0, shape.rooted), stores };
}

function suits(level: Level, { old, young, rooted, stores }: Draft): boolean {
  const isYoung = (node: string): boolean => young.includes(node);
  const next = new Map<string, string>();
  const changes = stores.map(({ holder, value }) => {
    const was = next.get(holder) ?? 'nil';
    next.set(holder, value);
    return { holder, was, value };
  });
  const isUsed = (node: string): boolean =>
    stores.some(({ holder, value }) => holder === node || value === node);
  if (changes.some(({ was, value }) => was === value) || !young.every(isUsed)) return false;

  const youngFrom = (starts: string[]): Set<string> => {
    const found = new Set(starts);
    for (const node of found) if (isYoung(next.get(node) ?? 'nil')) found.add(next.get(node)!);
    return found;
  };
  const direct = old.flatMap((node) => next.get(node) ?? []).filter(isYoung);
  const safe = youngFrom(rooted);
  const lost = [...youngFrom(direct)].filter((node) => !safe.has(node));
  const dead = young.filter((node) => !safe.has(node) && !lost.includes(node));
  const hasChain = lost.some((node) => !direct.includes(node));
  const ways = new Set(stores.map(({ holder, value }) => `${isYoung(holder)} ${isYoung(value)}`));
  if (dead.length === 0) return false;
  if (level === 1) return ways.size === 4 && !hasChain;
  if (!hasChain) return false;
  if (level === 2) {
    return ways.size >= 3 && direct.some((node) => safe.has(node) && !rooted.includes(node));
  }
  const overwrites = changes.filter(({ holder, was }) => !isYoung(holder) && isYoung(was));
  return (
    safe.size > rooted.length &&
    overwrites.some(({ value }) => isYoung(value)) &&
    overwrites.some(({ value }) => !isYoung(value)) &&
    overwrites.some(({ was }) => dead.includes(was))
  );
}

export const draftFor = (level: Level, random: Random): Draft =>
  random.until(
    () => draw(level, random),
    (draft) => suits(level, draft),
  );
