/** What each weak array, ephemeron and table of them holds, and what it has lost. */
import { DATA_FIELD, EMPTY_CELL, FIRST_KEY_FIELD } from '../../memory/ephemeron';
import { NULL, fieldSlot, type Block } from '../../memory/value';
import type { ClearedCell, Listing, WeakCell, WeakEntry } from '../../protocol';
import { lineAt } from '../narration/actors';
import { tidied } from '../narration/phrases';
import { placeOf } from '../narration/weak';
import type { Clearing } from '../records';
import type { Scene } from '../scene';
import { say } from '../../protocol/sentence';

const LISTED_ROWS = 12;
const LISTED_CLEARINGS = 3;
/** Each of an ephemeron's keys is on its row, and `Ephemeron.Kn` allows any number. */
const LISTED_KEYS = 12;

interface Owner {
  block: Block;
  kind: WeakEntry['kind'];
  parts: Block[];
}

/** Each row is one cell of a weak array, or a whole ephemeron. */
interface Row {
  part: Block;
  field: number | null;
}

export function weakEntries(scene: Scene, listed: number): Listing<WeakEntry> {
  const { heap, moment } = scene;
  const all = [...moment.ephemerons()];
  if (all.length === 0) return { items: [], total: 0 };
  const tables = scene.weakTables;
  const loose = all
    .filter((block) => !tables.tableOf(block) && !isSpareBucket(scene, block))
    .map((block): Owner => ({
      block,
      kind: heap.weakKindOf(block) ?? 'weak array',
      parts: [block],
    }));
  const isNow = ({ parts }: Owner): boolean =>
    !!moment.event && (parts.includes(moment.event.a) || parts.includes(moment.event.b));
  const isHeld = ({ block }: Owner): boolean => tables.wayTo(block).length > 0;
  const owners = [...tables.all, ...loose];
  const held = owners.filter(isHeld).sort((a, b) => moment.idOf(a.block) - moment.idOf(b.block));
  const ordered = [...held, ...owners.filter((owner) => !isHeld(owner))];
  const shown = ordered.filter((owner, index) => index < listed || isNow(owner));
  return { items: shown.map((owner) => entryOf(scene, owner, isNow(owner))), total: owners.length };
}

/** `Weak.Make` starts every bucket as one shared array with no cell. */
function isSpareBucket({ heap, moment, vocabulary }: Scene, block: Block): boolean {
  const isEmpty = heap.memory.sizeOf(block) === FIRST_KEY_FIELD;
  return (
    isEmpty &&
    heap.weakKindOf(block) === 'weak array' &&
    !vocabulary.sites.calleeAt(moment.originOf(block)?.site ?? -1)
  );
}

function* rowsOf({ heap }: Scene, { kind, parts }: Owner): Generator<Row> {
  const { memory } = heap;
  for (const part of parts) {
    if (kind === 'ephemeron' || kind === 'ephemeron table') {
      yield { part, field: null };
      continue;
    }
    for (let field = FIRST_KEY_FIELD; field < memory.sizeOf(part); field++) {
      if (kind === 'weak array' || memory.field(part, field) !== EMPTY_CELL) yield { part, field };
    }
  }
}

function entryOf(scene: Scene, owner: Owner, isNow: boolean): WeakEntry {
  const { labels, moment } = scene;
  const rows: Listing<WeakCell[]> = { items: [], total: 0 };
  for (const row of rowsOf(scene, owner)) {
    if (rows.total++ < LISTED_ROWS) rows.items.push(cellsOf(scene, owner, row));
  }
  const ids = new Set(owner.parts.map((part) => moment.idOf(part)));
  const clearings = moment.clearings().filter(({ holder }) => ids.has(holder));
  return {
    block: labels.ref(owner.block),
    kind: owner.kind,
    place: tidied(placeOf(scene, owner.block) ?? []),
    isGarbage: scene.isPlainlyGarbage(owner.block),
    isNow,
    rows,
    cleared: clearings
      .slice(-LISTED_CLEARINGS)
      .map((each) => clearedCell(scene, owner, each))
      .reverse(),
  };
}

function cellsOf(scene: Scene, { kind }: Owner, { part, field }: Row): WeakCell[] {
  if (field !== null) {
    return [
      cellOf(
        scene,
        part,
        field,
        kind === 'weak set' ? 'member' : `cell ${field - FIRST_KEY_FIELD}`,
      ),
    ];
  }
  const count = scene.heap.memory.sizeOf(part) - FIRST_KEY_FIELD;
  const keys = Array.from({ length: Math.min(count, LISTED_KEYS) }, (_, index) =>
    cellOf(scene, part, FIRST_KEY_FIELD + index, count === 1 ? 'key' : `key ${index}`),
  );
  return [...keys, cellOf(scene, part, DATA_FIELD, 'data')];
}

function cellOf(
  { cells, heap, labels }: Scene,
  part: Block,
  field: number,
  name: string,
): WeakCell {
  const { target, text } = cells.cell(part, field);
  const isImmediate = heap.isImmediate(fieldSlot(part, field));
  return {
    name,
    isWeak: field !== DATA_FIELD,
    block: target === NULL ? null : labels.ref(target),
    immediate: isImmediate ? text : null,
  };
}

function clearedCell(
  scene: Scene,
  { kind }: Owner,
  { dead, field, site, step, area }: Clearing,
): ClearedCell {
  const line = lineAt(scene, site);
  const from = line ? `from line ${line} ` : '';
  const found = scene.words.pastFinder(area);
  const effects: Record<WeakEntry['kind'], string> = {
    'weak array': `cell ${field - FIRST_KEY_FIELD} was emptied`,
    'weak set': 'it left the set',
    ephemeron: 'the key and the data were emptied',
    'ephemeron table': 'its entry lost key and data',
  };
  const why =
    field === DATA_FIELD
      ? say`${from}was dropped as data, because ${found} found a key dead.`
      : say`${from}was held only weakly, so ${found} found it dead and ${effects[kind]}.`;
  return { id: dead, step, why };
}
