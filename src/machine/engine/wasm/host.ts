/** What is used of the `WebAssembly` object, which the language's own types do not describe. */

export interface WasmMemory {
  readonly buffer: ArrayBuffer;
}

export type WasmFunction = (argument: number) => number;

export interface WasmTable {
  readonly length: number;
  grow(count: number): number;
  set(index: number, value: WasmFunction): void;
}

export type WasmModule = object;

interface Imports {
  memory: WasmMemory;
  table?: WasmTable;
}

interface Api {
  Memory: new (limits: { initial: number; maximum: number }) => WasmMemory;
  Table: new (limits: { element: 'anyfunc'; initial: number }) => WasmTable;
  Module: new (bytes: Uint8Array) => WasmModule;
  Instance: new (
    module: WasmModule,
    imports: { host: Imports },
  ) => { exports: Record<string, WasmFunction> };
  RuntimeError: new () => Error;
}

/** Its message is for the user. */
export class NoWebAssembly extends Error {}

const PAGE_BYTES = 65_536;

function api(): Api {
  const { WebAssembly: found } = globalThis as { WebAssembly?: unknown };
  if (found === undefined)
    throw new NoWebAssembly('Camlscope needs WebAssembly, which is turned off here.');
  return found as Api;
}

export function newMemory(sizeBytes: number): WasmMemory {
  const pages = Math.ceil(sizeBytes / PAGE_BYTES);
  return new (api().Memory)({ initial: pages, maximum: pages });
}

export const newTable = (): WasmTable => new (api().Table)({ element: 'anyfunc', initial: 1 });

export function compile(bytes: Uint8Array): WasmModule {
  const { Module } = api();
  try {
    return new Module(bytes);
  } catch (cause) {
    if (!/policy|CSP|embedder|unsafe-eval/i.test(String(cause))) throw cause;
    const message = `This site's content security policy must allow 'wasm-unsafe-eval' in script-src.`;
    throw new NoWebAssembly(message, { cause });
  }
}

export const instantiate = (module: WasmModule, host: Imports): Record<string, WasmFunction> =>
  new (api().Instance)(module, { host }).exports;

/** Whether this is what WebAssembly throws at an address outside its memory. */
export const isTrap = (thrown: unknown): thrown is Error => thrown instanceof api().RuntimeError;
