import { isAtom } from '../../memory/layout';
import {
  NULL,
  Tag,
  WORD_BYTES,
  fieldSlot,
  headerSlot,
  isBlock,
  isScannable,
  type Block,
  type Slot,
} from '../../memory/value';
import { NO_SITE, plainText, type Area, type BlockDetail, type FieldDetail } from '../../protocol';
import { rowsOf } from '../calls/rows';
import { Reach } from '../heap/reach';
import { describeRoot } from '../roots/groups';
import { tableRoot } from '../roots/table-roots';
import type { Scene } from '../scene';
import { typeText } from '../types/type';
import { descriptionOf, notesOn } from './description';
import { lostIn, wordsIn } from './retention';
import { siteCode } from './site-usage';

const FIELDS_PER_PAGE = 64;
const MAX_POINTERS = 24;

/** From `Tag.Forcing` on, as the runtime's C headers name them. */
const TAG_NAMES = [
  'Forcing',
  'Cont',
  'Lazy',
  'Closure',
  'Object',
  'Infix',
  'Forward',
  'Abstract',
  'String',
  'Double',
  'Double_array',
  'Custom',
];

export function inspect(scene: Scene, block: Block, firstField: number): BlockDetail {
  const { heap, labels, moment } = scene;
  const { memory } = heap;
  const raw = (slot: Slot, isPointer = false): string => {
    const low = memory.load(slot);
    const flags = isPointer ? low ^ moment.collector.withoutFlags(low) : 0;
    const bits = memory.view.getBigUint64(slot, true) ^ BigInt(flags);
    return `0x${bits.toString(16).padStart(16, '0')}`;
  };
  const sizeWords = memory.sizeOf(block);
  const tag = memory.tagOf(block);
  const firstNamedTag = scene.rt.release === '4.14' ? Tag.Lazy : Tag.Forcing;
  const total = heap.fieldCountOf(block);
  const first = Math.min(Math.max(Math.trunc(firstField) || 0, 0), Math.max(total - 1, 0));
  const end = Math.min(first + FIELDS_PER_PAGE, total);
  const items: FieldDetail[] = [];
  for (let index = first; index < end; index++) {
    const { name, kind, longText: text, target } = scene.cells.decode(block, index);
    const ref = target === NULL ? null : labels.ref(target);
    const bits = raw(fieldSlot(block, index), ref !== null || heap.isEphemeron(block));
    items.push({ index, name, kind, text, raw: bits, target: ref });
  }
  const place = moment.placeOf(headerSlot(block))!;
  const isString = tag === Tag.String && heap.isReadable(block);
  return {
    block: labels.ref(block),
    address: block,
    place,
    where: whereIs(scene, block, place.area),
    age: scene.words.ageOf(scene, block),
    type: typeOf(scene, block),
    description: descriptionOf(scene, block),
    header: {
      sizeWords,
      colour: scene.words.colourName(scene, block),
      colourRemark: scene.words.colourRemark(scene, block),
      borrowed: heap.isCollectable(block) ? scene.words.borrowedBits(scene, block) : [],
      tag,
      tagName: tag >= firstNamedTag ? `${TAG_NAMES[tag - Tag.Forcing]}_tag` : null,
      raw: raw(headerSlot(block)),
    },
    fields: { items, total },
    firstField: first,
    bytes: isString
      ? {
          data: memory.bytes.slice(fieldSlot(block, first), fieldSlot(block, end)),
          length: memory.stringLength(block),
        }
      : null,
    site: siteOf(scene, block),
    bornAt: moment.originOf(block)?.bornAt ?? 0,
    reachableWords: reachableWords(scene, block),
    retainedWords: retainedWords(scene, block),
    pointedAtBy: pointersTo(scene, block),
    notes: notesOn(scene, block),
    ...(heap.continuations.includes(block) && {
      suspended: rowsOf(scene, scene.suspensions.stackOf(block), []),
    }),
  };
}

function whereIs({ heap, words }: Scene, block: Block, area: Area): string {
  if (heap.isCollectable(block)) return words.whereIs(area);
  return area === 'outside' ? 'outside the heap' : 'in the static area';
}

function typeOf({ heap, labels }: Scene, block: Block): string | null {
  const type = labels.typing.typeOf(block);
  if (type !== null) return typeText(type);
  return heap.memory.tagOf(block) === Tag.Float ? 'float' : null;
}

function siteOf({ moment, vocabulary }: Scene, block: Block): BlockDetail['site'] {
  const origin = moment.originOf(block);
  if (origin === null || origin.site === NO_SITE) return null;
  const { pc, site } = origin;
  const unit = vocabulary.map.unitAt(pc - 1);
  const libraryFunction =
    unit && !unit.isUsers && unit.name !== 'CamlinternalOO'
      ? (vocabulary.sites.calleeAt(site) ?? unit.name)
      : null;
  return {
    id: site,
    span: vocabulary.spanOf(site),
    code: siteCode(vocabulary, site),
    libraryFunction,
  };
}

/** What `Obj.reachable_words` gives, worked out in a way that holds while blocks are moving. */
function reachableWords({ heap, rt }: Scene, start: Block): number {
  const { memory } = heap;
  const blocks = new Reach(heap, { admits: (block) => rt.isInHeapOrYoung(block) }).add(start);
  const atoms = new Set<number>();
  let words = 0;
  for (let index = 0; index < blocks.size; index++) {
    const block = blocks.at(index);
    words += memory.sizeOf(block) + 1;
    if (!isScannable(memory.tagOf(block)) || !heap.isReadable(block)) continue;
    const end = fieldSlot(block, memory.sizeOf(block));
    for (
      let slot = fieldSlot(block, memory.firstValueField(block));
      slot < end;
      slot += WORD_BYTES
    ) {
      blocks.add(heap.childOf(block, slot));
      const value = memory.load(slot);
      if (!rt.nakedPointers && isBlock(value) && isAtom(value)) atoms.add(value);
    }
  }
  return words + atoms.size;
}

function retainedWords(scene: Scene, block: Block): number {
  if (!scene.heap.isCollectable(block)) return 0;
  if (!scene.reach.has(block)) return scene.heap.memory.sizeOf(block) + 1;
  return wordsIn(
    scene,
    lostIn(scene, scene.roots.trace(new Set(), { admits: (each) => each !== block })),
  );
}

function pointersTo(scene: Scene, block: Block): BlockDetail['pointedAtBy'] {
  const { heap, labels, moment, roots } = scene;
  const { memory } = heap;
  const found: BlockDetail['pointedAtBy'] = { items: [], total: 0 };
  const hasRoom = (): boolean => found.total++ < MAX_POINTERS;
  for (const root of roots.named) {
    const isListed =
      root.target === block && !root.copyOf && !root.isCaptured && !root.key.startsWith('register');
    if (isListed && hasRoom()) found.items.push({ root: describeRoot(scene, root) });
  }
  for (const entry of roots.table) {
    if (heap.blockOf(entry.value) === block && hasRoom())
      found.items.push({ root: describeRoot(scene, tableRoot(heap, entry)) });
  }
  for (const continuation of heap.continuations) {
    heap.forEachSuspended(continuation, (slot, field) => {
      const word =
        heap.childOf(continuation, slot) === block && scene.suspensions.at(slot, continuation);
      if (word && word.slot === slot && hasRoom())
        found.items.push({
          block: labels.ref(continuation),
          field,
          weak: false,
          via: plainText(word.phrase),
        });
    });
  }
  const { isMoving } = heap;
  const end = fieldSlot(block, memory.sizeOf(block));
  moment.forEachBlock((holder) => {
    const tag = memory.tagOf(holder);
    const weak = tag === Tag.Abstract && heap.isEphemeron(holder);
    if (!weak && !(isScannable(tag) && heap.isReadable(holder))) return;
    const size = memory.sizeOf(holder);
    for (let field = weak ? 1 : memory.firstValueField(holder); field < size; field++) {
      const slot = fieldSlot(holder, field);
      const value = memory.load(slot);
      const mayPoint = isMoving || (value >= block && value <= end);
      if (mayPoint && heap.childOf(holder, slot) === block && hasRoom()) {
        found.items.push({ block: labels.ref(holder), field, weak });
      }
    }
  });
  return found;
}
