/**
 * Decides when to translate, and keeps what has been translated.
 *
 * The workspace has a word of arrivals for each word of code. It first counts how often the
 * interpreter has arrived there. Once a place is hot it is translated, together with the others
 * that are warm by then, so that functions which call each other tend to share a translation. From
 * then on the word names a function in the table, and an entry of that function.
 *
 * Runtimes of the same executable share their translations, and so the optimised machine code that
 * the browser has made of them.
 */
import type { Executable } from '../executable';
import { chooseRegion, type Region } from './region';
import { translate } from './translator';
import { compile, instantiate, type WasmModule, type WasmTable } from './wasm/host';
import { Arrival, Register, type Workspace } from './workspace';

/** Translating an instruction takes about as long as interpreting it this often. */
const HOT_COUNT = 8000;
const WARM_SHARE = 1 / 8;
/** Of one executable. Each set of watchpoints can add some. */
const MAX_TRANSLATIONS = 8000;

interface Translation {
  /** Its place in every runtime's table. */
  readonly index: number;
  readonly module: WasmModule;
  readonly region: Region;
  readonly isProbed: boolean;
  /** The instructions as they were marked. */
  readonly words: readonly number[];
}

interface Shared {
  count: number;
  readonly byEntry: Map<number, Translation[]>;
}

const sharedByExecutable = new WeakMap<Executable, Shared>();

export class Translations {
  private isProbed = false;
  private readonly shared: Shared;
  private warm: number[] = [];
  private readonly instantiated = new Set<Translation>();
  private readonly hotCount: number;

  constructor(
    private readonly executable: Executable,
    private readonly workspace: Workspace,
    private readonly table: WasmTable,
    hotCount = HOT_COUNT,
  ) {
    this.shared = sharedByExecutable.get(executable) ?? { count: 0, byEntry: new Map() };
    sharedByExecutable.set(executable, this.shared);
    this.hotCount = hotCount;
    const { registers } = workspace;
    registers[Register.HotCount] = Math.min(hotCount, Arrival.FirstEntry - 2);
    registers[Register.WarmCount] = Math.floor(registers[Register.HotCount] * WARM_SHARE);
  }

  /** The marks on the code have changed, or the probe has. What still fits is taken up on arrival. */
  reset(isProbed: boolean): void {
    this.isProbed = isProbed;
    const { arrivals, registers } = this.workspace;
    const warmCount = registers[Register.WarmCount];
    for (const pc of this.shared.byEntry.keys()) arrivals[pc] = Math.max(warmCount - 1, 0);
  }

  /** The interpreter has found this place warm, or hot. */
  onWarm(pc: number): void {
    const { arrivals } = this.workspace;
    if (this.hotCount === Infinity) return void (arrivals[pc] = 0);
    const known = this.shared.byEntry.get(pc)?.findLast((it) => this.fits(it));
    if (known !== undefined) return this.install(known);
    this.warm.push(pc);
    if (arrivals[pc] <= this.hotCount) return;
    if (this.shared.count < MAX_TRANSLATIONS) this.translateWarm();
    else this.warm = [];
    // A watched instruction is never translated.
    if (arrivals[pc] < Arrival.FirstEntry) arrivals[pc] = 0;
  }

  private translateWarm(): void {
    const { workspace, shared, isProbed } = this;
    const { code } = this.executable;
    const region = chooseRegion(code, workspace, this.warm);
    if (region.entries.length === 0) return;
    const index = ++shared.count;
    const firstEntry = index * Arrival.FirstEntry;
    const module = compile(translate({ code, workspace, region, firstEntry, isProbed }));
    const words = region.instructions.map((pc) => workspace.code[pc]);
    const translation = { index, module, region, isProbed, words };
    for (const pc of region.entries) {
      shared.byEntry.set(pc, [...(shared.byEntry.get(pc) ?? []), translation]);
    }
    this.install(translation);
  }

  private fits({ isProbed, region, words }: Translation): boolean {
    const { code } = this.workspace;
    return (
      isProbed === this.isProbed && region.instructions.every((pc, n) => code[pc] === words[n])
    );
  }

  private install(translation: Translation): void {
    const { table, workspace } = this;
    const { index, module, region } = translation;
    if (!this.instantiated.has(translation)) {
      this.instantiated.add(translation);
      if (index >= table.length) table.grow(index + 1);
      table.set(index, instantiate(module, { memory: workspace.wasm }).translated);
    }
    region.entries.forEach((pc, n) => (workspace.arrivals[pc] = index * Arrival.FirstEntry + n));
  }
}
