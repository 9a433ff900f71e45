/** All that the engine knows of the machine. Each field is described where its part is. */
import type { Probe } from '../events';
import type { Executable } from '../executable';

export interface EngineParts {
  readonly options: { readonly executable: Executable; readonly translateAfter?: number };
  readonly probe: Probe | null;
  readonly backtrace: { readonly active: boolean };
  readonly outside: { readonly hasReadOnly: boolean; readonly regionsMade: number };
  readonly barrier: {
    readonly watchesEveryStore: boolean;
    readonly watchesOverwrites: boolean;
    readonly markedColour: number;
  };
  readonly collector: {
    remember?(slot: number): void;
    readonly rememberedRoom?: number;
    readonly rememberEvent?: number;
  };
  readonly machine: {
    pc: number;
    extraArgs: number;
    fuel: number;
    passedWatchpoint: number;
    readonly reserve: number;
    readonly fuelAtTurnEnd: number;
  };
  readonly nursery: {
    pointer: number;
    readonly start: number;
    readonly end: number;
    readonly limit: number;
    readonly largestWords: number;
    readonly isOpen: boolean;
    readonly hasOthers: boolean;
  };
  readonly safePoints: {
    readonly actionPending: boolean;
    readonly isUrgent: boolean;
    readonly isDeferred: boolean;
    readonly stopsAtEach: boolean;
  };
  readonly stack: {
    pointer: number;
    trapPointer: number;
    readonly threshold: number;
    readonly floor: number;
  };
}
