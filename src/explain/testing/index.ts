/** For tests: a program stopped where it calls `Gc.minor`, or at any other kind of step. */
import { plainText, type EventKind, type Root, type RunSettings } from '../../protocol';
import type { Replay } from '../../replay/replay';
import { replayOf } from '../../replay/testing';

export class Stop {
  constructor(
    readonly replay: Replay,
    readonly step: number,
  ) {}

  get explainer() {
    return this.replay.guide.at(this.replay.momentAt(this.step));
  }

  get narration(): string {
    return plainText(this.explainer.narration());
  }

  get roots(): Root[] {
    return this.explainer.roots().flatMap((group) => group.roots);
  }

  root(name: string): Root {
    const root = this.roots.findLast((each) => each.name === name);
    if (!root) throw new Error(`No root ${name} among ${this.roots.map((each) => each.name)}`);
    return root;
  }

  /** The id of the block that a variable leads to, through these fields. */
  async follow(name: string, ...fields: number[]): Promise<number> {
    let id = this.root(name).target;
    for (const field of fields) {
      id = (await this.replay.inspect(this.step, id, field))!.fields.items[0].target!.id;
    }
    return id;
  }

  async inspect(name: string, ...fields: number[]) {
    return (await this.replay.inspect(this.step, await this.follow(name, ...fields)))!;
  }

  /** The id of the oldest block with this label. */
  labelled(label: string): number {
    const moment = this.replay.momentAt(this.step);
    const explainer = this.replay.guide.at(moment);
    const ids: number[] = [];
    moment.forEachBlock((block) => {
      if (explainer.label(block) === label) ids.push(moment.idOf(block));
    });
    if (ids.length === 0) throw new Error(`No block ${label}`);
    return Math.min(...ids);
  }

  async why(id: number) {
    const liveness = (await this.replay.whyAlive(this.step, id))!;
    return { ...liveness, text: plainText(liveness.explanation) };
  }
}

export async function stopsAt(replay: Replay, ...events: EventKind[]): Promise<Stop[]> {
  const stops: Stop[] = [];
  for (let from: number | null = 0; from !== null;) {
    from = await replay.find({ from, direction: 'forward', filters: [{ events }] });
    if (from !== null) stops.push(new Stop(replay, from));
  }
  return stops;
}

/** Just before the program's last call of a `Gc` function. */
export async function atLastRequest(source: string, settings?: Partial<RunSettings>) {
  return (await stopsAt(await replayOf(source, settings), 'request')).at(-1)!;
}

export async function narrationOf(replay: Replay, ...events: EventKind[]): Promise<string[]> {
  return (await stopsAt(replay, ...events)).map((stop) => stop.narration);
}
