/**
 * What the engine has put off telling. Stopping takes many times as long as an allocation or a store,
 * so it notes them down for as long as nothing can come of them, and they are passed on when it next
 * stops: slots to the collector's remembered set, and steps to the probe.
 */
import type { EngineParts } from './parts';
import { GcEvent, type Probe } from '../events';
import { Area, Register, Size } from './workspace';

export function openJournal(r: Int32Array, { collector, probe }: EngineParts): void {
  const room = collector.rememberedRoom ?? 0;
  r[Register.NextRemembered] = Area.Remembered;
  r[Register.RememberedLimit] =
    Area.Remembered + ((room < Size.MaxRemembered ? room : Size.MaxRemembered) << 2);
  if (probe === null) return;
  const reader = probe.journal;
  const steps = Math.min(reader?.journalRoom() ?? 0, Size.MaxSteps);
  r[Register.StepRoom] = r[Register.StepsLeft] = steps;
  r[Register.NextBirth] = Area.Births;
  r[Register.UserCodeStart] = reader ? reader.codeStart << 2 : 0;
  r[Register.UserCodeBytes] = reader ? (reader.codeEnd - reader.codeStart) << 2 : 0;
}

export function closeJournal(r: Int32Array, { collector, probe }: EngineParts): void {
  const end = r[Register.NextRemembered] >> 2;
  for (let at = Area.Remembered >> 2; at < end; at++) collector.remember!(r[at]);
  if (probe !== null && r[Register.StepsLeft] < r[Register.StepRoom]) {
    passOnSteps(r, probe, end - (Area.Remembered >> 2), collector.rememberEvent!);
  }
}

function passOnSteps(r: Int32Array, probe: Probe, remembered: number, rememberEvent: number): void {
  const room = r[Register.StepRoom];
  const births = (r[Register.NextBirth] - Area.Births) / Size.BirthBytes;
  const writes = room - r[Register.StepsLeft] - births - remembered;
  const reader = probe.journal!;
  if (births > 0) {
    const site = reader.readBirths(r, Area.Births >> 2, births, room);
    if (site !== 0) reader.noteCaller(r[Register.CallerTop], r[Register.CallerSlot], site);
  }
  if (writes > 0) reader.count(GcEvent.Write, writes, 0);
  if (remembered > 0) reader.count(rememberEvent, remembered, 0);
}
