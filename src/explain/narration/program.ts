/** What the program itself does: allocating, storing, printing, calling `Gc`, ending. */
import { Ocaml4Event, Phase } from '../../collectors/ocaml-4/events';
import { ocaml4Of } from '../../collectors/ocaml-4/of';
import { GcCall, GcEvent } from '../../machine/events';
import { Colour, NULL, Tag, isBlock, type Block, type Slot } from '../../memory/value';
import type { Sentence } from '../../protocol';
import { narrateWaypoint } from '../calls/sentences';
import type { Scene } from '../scene';
import { code, count, say, words, type Phrase } from '../sentence';
import { stringText } from '../values/literals';
import { actor, actorAt, lineActor } from './actors';
import type { Narrators } from './narrator';
import { chip, fieldPhrase, roomOf } from './phrases';

const OUTPUT_ROOM = 40;

export function start({ rt }: Scene): Sentence {
  const { major, minor, scale } = ocaml4Of(rt);
  const sizes = say`a [[minor heap]] of ${words(minor.sizeWords)} for new [[blocks|block]], and a
    [[major heap]] of ${words(major.sizeWords)} for those that last`;
  return scale.name === 'classroom'
    ? say`The program is about to start, with ${sizes}.`
    : say`The standard library has started up and the program is next, with ${sizes}.`;
}

function allocate(scene: Scene, block: Block): Sentence {
  const { heap, moment, rt } = scene;
  const origin = moment.originOf(block);
  const makes = say`${actorAt(scene, origin?.pc ?? -1, origin?.site ?? -1)} makes ${chip(scene, block)}`;
  const room = roomOf(scene, block);
  if (heap.moduleMadeAs(block)) {
    return say`The last line has run, so the top-level variables are gathered into ${chip(scene, block)}, a block of ${room}.`;
  }
  if (
    rt.memprof.fresh.some(({ data }) => data === block) &&
    !rt.machine.isRunning &&
    rt.memory.tagOf(block) === Tag.Tuple
  ) {
    return say`[[Memprof|memprof]] makes a record of ${room} that describes its sample, to give to the tracker’s callback.`;
  }
  if (scene.vocabulary.locator.contentOfPlaceholder(origin?.pc ?? -1) !== null) {
    return say`${lineActor(scene)} sets aside a block of ${room} to fill in later, since a recursive definition must have an address before it can mention itself.`;
  }
  if (ocaml4Of(rt).minor.contains(block)) {
    const isFloat = rt.memory.tagOf(block) === Tag.Float;
    const primitive = scene.vocabulary.sites.primitiveAt(origin?.pc ?? -1);
    if (primitive === 'caml_create_bytes') {
      const bytes = count(rt.memory.bytesOf(block).length, 'byte');
      return say`${makes}: room for ${bytes}, not filled in yet, in the next ${room} of the [[minor heap]].`;
    }
    if (primitive === 'caml_ml_out_channels_list') {
      return say`${makes} in listing the open channels, so that their output can be flushed.`;
    }
    if (isFloat)
      return say`${makes}; a float needs a block of its own, which takes the next ${room} of the [[minor heap]].`;
    return say`${makes}, which takes the next ${room} of the [[minor heap]].`;
  }
  const isBlack = rt.memory.colourOf(block) === Colour.Black;
  const colour = isBlack ? say`, already [[black]] so that this cycle will not free it` : '';
  const weakKind = heap.weakKindOf(block);
  let reason: Phrase = 'it is part of a value too large for the minor heap';
  if (weakKind !== null) reason = `${weakKind}s are never young`;
  else if (!rt.alloc.isSmall(rt.memory.sizeOf(block)))
    reason = say`at ${room} it is too large for the minor heap`;
  else if (!scene.vocabulary.sites.primitiveAt(origin?.pc ?? -1)?.includes('input_value')) {
    if (rt.memprof.started) {
      return say`[[Memprof|memprof]] has taken a sample, and keeps the call stack for it in ${chip(scene, block)}, in the [[major heap]].`;
    }
    return say`${makes} straight in the [[major heap]]${colour}.`;
  }
  return say`${makes}; ${reason}, so it goes straight to the [[major heap]]${colour}.`;
}

function stores(scene: Scene, slot: Slot): Sentence {
  const { cells, moment } = scene;
  const holder = moment.holderOf(slot);
  const target = scene.heap.targetOf(slot);
  const text =
    holder === NULL
      ? scene.labels.immediate(slot, null)
      : cells.decode(holder, (slot - holder) >> 3).text;
  const value = target === NULL ? code(text) : chip(scene, target);
  return say`${actor(scene)} stores ${value} in ${fieldPhrase(scene, slot)}`;
}

function write(scene: Scene, slot: Slot, old: number): Sentence {
  const { minor, memory, cycle } = ocaml4Of(scene.rt);
  const store = stores(scene, slot);
  if (scene.moment.holderOf(slot) === scene.heap.globalTable && scene.heap.isImmediate(slot)) {
    return say`A module has finished with nothing to export, so an empty block is stored for it in the table of all modules.`;
  }
  if (scene.heap.isOutside(slot + 1)) {
    return say`${store}; that block is outside the heap, so the collector will never look at what it holds.`;
  }
  if (minor.contains(slot))
    return say`${store}; that block is young, so the [[write barrier]] has nothing to note.`;
  if (minor.holds(old)) {
    return say`${store}; the field already pointed to a young block, so the [[write barrier]] has nothing new to note.`;
  }
  const what = isBlock(memory.load(slot)) ? 'the value is not young' : 'the value is not a pointer';
  const marking = cycle.phase === Phase.Mark ? ' and the old one needs no marking' : '';
  return say`${store}; ${what}${marking}, so the [[write barrier]] has nothing to note.`;
}

function output(scene: Scene, stream: number, lengthBytes: number): Sentence {
  const where = stream === 1 ? 'standard output' : 'standard error';
  const text = stringText(scene.moment.latestOutput(lengthBytes), OUTPUT_ROOM);
  const size = text.endsWith('…"') ? ` (${count(lengthBytes, 'byte')})` : '';
  return say`${code(text)}${size} is written to ${where}.`;
}

function request(scene: Scene, call: GcCall, argument: number, isIntervention: number): Sentence {
  const underWay = ocaml4Of(scene.rt).cycle.phase !== Phase.Idle;
  const cycle = underWay
    ? say`finish the [[major cycle]] that is under way`
    : say`run a whole [[major cycle]]`;
  const calls: Record<GcCall, [string, Sentence]> = {
    [GcCall.Minor]: [
      'Gc.minor',
      ocaml4Of(scene.rt).minor.isEmpty
        ? say`the [[minor heap]] is empty, so there is nothing to collect`
        : say`the [[minor heap]] will be collected now, full or not`,
    ],
    [GcCall.MajorSlice]: [
      'Gc.major_slice',
      argument > 0
        ? say`it asks for the [[slice]] of work that allocating ${words(argument)} would earn`
        : say`it asks for the next [[slice]] of major work ahead of time`,
    ],
    [GcCall.Major]: ['Gc.major', say`the collector will empty the minor heap and ${cycle}`],
    [GcCall.FullMajor]: [
      'Gc.full_major',
      say`the collector will empty the minor heap, ${cycle}, and then run another to catch what that one had to keep`,
    ],
    [GcCall.Compact]: [
      'Gc.compact',
      say`the collector will free all garbage and then [[compact|compaction]] the heap`,
    ],
    [GcCall.Set]: ['Gc.set', say`the collector’s parameters are about to change`],
  };
  const [name, effect] = calls[call];
  if (isIntervention) return say`You asked for ${code(name)}: ${effect}.`;
  return say`${lineActor(scene)} calls ${code(name)}: ${effect}.`;
}

function end({ rt }: Scene): Sentence {
  const { outcome, finalisers } = rt;
  if (outcome?.kind === 'crash') return say`The program crashes: ${outcome.message ?? ''}`;
  if (outcome?.kind === 'exception') {
    return say`The program stops, because nothing caught the exception ${code(outcome.message ?? '')}.`;
  }
  const status = outcome?.exitCode ? ` with exit code ${outcome.exitCode}` : '';
  const waiting = [...finalisers.first.entries, ...finalisers.last.entries, ...finalisers.queued()];
  const unrun = waiting.filter((each) => !each.isAlarm).length;
  if (unrun === 0)
    return say`The program ends${status}; there is no last collection, since the system takes back the whole heap.`;
  const plural =
    unrun === 1 ? say`[[finaliser]] never runs` : say`[[finalisers|finaliser]] never run`;
  return say`The program ends${status}; there is no last collection, so ${unrun} ${plural}.`;
}

export const programNarrators = {
  [GcEvent.Watchpoint]: narrateWaypoint,
  [GcEvent.Allocate]: allocate,
  [GcEvent.Write]: write,
  [Ocaml4Event.Remember]: (scene, slot) =>
    say`${stores(scene, slot)}: an old block now points to a young one, so the [[write barrier]]
      adds that field to the [[remembered set]].`,
  [Ocaml4Event.BarrierMark]: (scene, block, slot) =>
    say`${actor(scene)} overwrites ${fieldPhrase(scene, slot)} during [[marking]], so the
      [[write barrier]] marks the old value, ${chip(scene, block)}, in case the program has put it
      where the marker has already looked.`,
  [GcEvent.Output]: output,
  [GcEvent.Request]: request,
  [GcEvent.End]: end,
} satisfies Partial<Narrators>;
