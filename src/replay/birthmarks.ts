/** Tells which block of this run is the same value as a block of another run of the program. */
import { Fixed } from '../memory/layout';
import { NULL, fieldSlot, isInt, isScannable, type Block, type Slot } from '../memory/value';
import { NO_BLOCK, type Birthmark, type BlockId, type Step } from '../protocol';
import type { Recorder } from './recording/recorder';
import { addressOf } from './recording/subjects';
import type { Tally } from './recording/tally';
import { Searcher } from './search/searcher';
import type { FirstPass } from './time/first-pass';
import type { Viewer } from './time/viewer';

/** Breadth first from the globals: an order that owes nothing to where the blocks lie. */
function walkInitialBlocks({ rt, table }: Recorder): BlockId[] {
  const { memory } = rt;
  const found = new Set<Block>();
  const follow = (slot: Slot): void => {
    const value = memory.load(slot);
    if (isInt(value) || !(rt.collector.contains(value) || rt.staticArea.contains(value))) return;
    found.add(memory.enclosing(value));
  };
  follow(Fixed.GlobalData);
  rt.roots.visitMachine(follow);
  // Iterating over a Set also visits what is added on the way.
  for (const block of found) {
    if (!isScannable(memory.tagOf(block))) continue;
    for (let index = memory.firstValueField(block); index < memory.sizeOf(block); index++) {
      follow(fieldSlot(block, index));
    }
  }
  return [...found].map((block) => table.idAt(block));
}

export class Birthmarks {
  private initialBlocks: Promise<BlockId[]> | null = null;

  constructor(
    private readonly pass: FirstPass,
    private readonly viewer: Viewer,
    private readonly signal: AbortSignal,
  ) {}

  /** Null if the run has made no such block. */
  async of(id: BlockId): Promise<Birthmark | null> {
    if (!(id > NO_BLOCK)) return null;
    if (id < this.pass.checkpoints.start.tally.nextId) {
      const turn = (await this.initial()).indexOf(id);
      return turn < 0 ? { kind: 'unique' } : { kind: 'initial', turn };
    }
    const birth = await this.readOnce(
      ({ nextId }) => nextId > id,
      (recorder) => {
        const { tally, table, origins } = recorder;
        const block = addressOf(recorder, id);
        if (tally.runningFinalisers > 0 || block === NULL) return 'unique';
        return { position: tally.position, site: origins.siteOf(table.originAt(block)) };
      },
    );
    if (birth === null || birth === 'unique') return birth && { kind: 'unique' };
    const base = await this.nextIdAt(birth.position);
    return base === null ? null : { kind: 'made', ...birth, offset: id - base };
  }

  /** Null if there is none: by then, this run has gone another way. */
  async blockWith(birthmark: Exclude<Birthmark, { kind: 'counted' }>): Promise<BlockId | null> {
    if (birthmark.kind === 'unique') return null;
    if (birthmark.kind === 'initial') return (await this.initial())[birthmark.turn] ?? null;
    const { position, offset, site } = birthmark;
    const base = await this.nextIdAt(position);
    const own = base === null ? null : await this.of(base + offset);
    const isSame = own?.kind === 'made' && own.position === position && own.site === site;
    return isSame ? base! + offset : null;
  }

  private initial(): Promise<BlockId[]> {
    const walk = ({ recorder }: { recorder: Recorder }): BlockId[] => walkInitialBlocks(recorder);
    return (this.initialBlocks ??= this.viewer.seek(0, walk, true));
  }

  private async nextIdAt(position: number): Promise<BlockId | null> {
    if (position === 0) return this.pass.checkpoints.start.tally.nextId;
    return this.readOnce(
      (tally) => tally.position >= position,
      ({ tally }) => tally.nextId,
    );
  }

  /** Reads the run at the first step at which `holds`, which must go on holding from then on. */
  private async readOnce<Answer>(
    holds: (tally: Tally) => boolean,
    read: (recorder: Recorder) => Answer,
  ): Promise<Answer | null> {
    const { pass, viewer, signal } = this;
    await pass.until(() => signal.aborted || holds(pass.tally));
    const test = {
      mayMatch: (_before: Tally, after: Tally) => holds(after),
      matches: (_event: unknown, { tally }: Recorder) => holds(tally),
    };
    let answer: Answer | null = null;
    const last: Step = pass.tally.step;
    await new Searcher(pass, viewer, test, signal).forward(1, last, () => {
      answer = read(viewer.player.recorder);
      return true;
    });
    return answer;
  }
}
