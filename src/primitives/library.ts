import { GcEvent } from '../machine/events';
import type { Library } from '../machine/services';
import { customKindOf, needsFinalising } from '../memory/custom';
import type { Block, Value } from '../memory/value';
import type { LibraryContext } from './context';
import { releaseCustom } from './custom-operations';
import { loadValue } from './marshal/load';
import { checkAssumption } from './toplevel';

/** What the machine asks of the primitives, other than to call one. */
export class StandardLibrary implements Library {
  constructor(private readonly rt: LibraryContext) {}

  get warnsOfChannels(): boolean {
    return this.rt.process.warningsEnabled;
  }

  start(): void {
    this.rt.process.start();
  }

  unmarshal(data: Uint8Array): Value {
    return loadValue(this.rt, data);
  }

  printError(text: string): void {
    this.rt.process.printError(text);
  }

  noteUncaught(): void {
    checkAssumption(this.rt, true);
  }

  finaliseCustom(block: Block): void {
    const { rt } = this;
    if (!needsFinalising(customKindOf(rt.memory, block))) return;
    rt.report(GcEvent.CustomFinalise, block);
    releaseCustom(rt, block);
  }
}
