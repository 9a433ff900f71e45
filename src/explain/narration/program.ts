/** What the program itself does: allocating, storing, printing, calling `Gc`, ending. */
import { GcCall, GcEvent } from '../../machine/events';
import { NULL, Tag, type Block, type Slot, type Value } from '../../memory/value';
import type { Sentence } from '../../protocol';
import { narrateWaypoint } from '../calls/sentences';
import type { Narrators } from '../collector-words';
import type { Scene } from '../scene';
import { code, count, say } from '../../protocol/sentence';
import { stringText } from '../values/literals';
import { actor, actorAt, lineActor } from './actors';
import { chip, fieldPhrase, roomOf } from './phrases';

const OUTPUT_ROOM = 40;

const CALL_NAMES: Record<GcCall, string> = {
  [GcCall.Minor]: 'Gc.minor',
  [GcCall.MajorSlice]: 'Gc.major_slice',
  [GcCall.Major]: 'Gc.major',
  [GcCall.FullMajor]: 'Gc.full_major',
  [GcCall.Compact]: 'Gc.compact',
  [GcCall.Set]: 'Gc.set',
};

export function start(scene: Scene): Sentence {
  const heap = scene.words.heapAtStart(scene);
  return scene.rt.scale.name === 'classroom'
    ? say`The program is about to start, with ${heap}.`
    : say`The standard library has started up and the program is next, with ${heap}.`;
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
  return scene.words.allocation(scene, block, makes) ?? takesRoom(scene, block, makes);
}

function takesRoom(scene: Scene, block: Block, makes: Sentence): Sentence {
  const { moment, rt, vocabulary } = scene;
  const room = scene.words.roomTaken(scene, block, roomOf(scene, block));
  const primitive = vocabulary.sites.primitiveAt(moment.originOf(block)?.pc ?? -1);
  if (primitive === 'caml_create_bytes') {
    const bytes = count(rt.memory.bytesOf(block).length, 'byte');
    return say`${makes}: room for ${bytes}, not filled in yet, in ${room}.`;
  }
  if (primitive === 'caml_ml_out_channels_list') {
    return say`${makes} in listing the open channels, so that their output can be flushed.`;
  }
  if (rt.memory.tagOf(block) === Tag.Float)
    return say`${makes}; a float needs a block of its own, which takes ${room}.`;
  return say`${makes}, which takes ${room}.`;
}

/** "line 3 stores V in F". */
export function stores(scene: Scene, slot: Slot): Sentence {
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

function write(scene: Scene, slot: Slot, old: Value): Sentence {
  const store = stores(scene, slot);
  if (scene.moment.holderOf(slot) === scene.heap.globalTable && scene.heap.isImmediate(slot)) {
    return say`A module has finished with nothing to export, so an empty block is stored for it in the table of all modules.`;
  }
  if (scene.heap.isOutside(slot + 1)) {
    return say`${store}; that block is outside the heap, so the collector will never look at what it holds.`;
  }
  const after = scene.words.afterStore(scene, slot, old);
  return after ? say`${store}; ${after}.` : say`${store}.`;
}

function output(scene: Scene, stream: number, lengthBytes: number): Sentence {
  const where = stream === 1 ? 'standard output' : 'standard error';
  const text = stringText(scene.moment.latestOutput(lengthBytes), OUTPUT_ROOM);
  const size = text.endsWith('…"') ? ` (${count(lengthBytes, 'byte')})` : '';
  return say`${code(text)}${size} is written to ${where}.`;
}

/** OCaml 5's `Gc.stat` collects as `Gc.full_major` does, and is reported as that. */
const isStat = (call: GcCall, argument: number): boolean =>
  call === GcCall.FullMajor && argument === 1;

function request(scene: Scene, call: GcCall, argument: number, isIntervention: number): Sentence {
  const name = isStat(call, argument) ? 'Gc.stat' : CALL_NAMES[call];
  const effect =
    call === GcCall.Set
      ? say`the collector’s parameters are about to change`
      : scene.words.effectOfCall(scene, call, argument);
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
  [GcEvent.Output]: output,
  [GcEvent.Request]: request,
  [GcEvent.End]: end,
} satisfies Narrators;
