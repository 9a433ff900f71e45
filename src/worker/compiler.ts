/** One release's compiler. It is fetched when first needed, and so is the code that runs it. */
import type { ReleaseName } from '../protocol';
import { letMessagesIn } from '../replay/time/yield';
import { downloaded, loadFurtherPrimitives, loadRelease, type Executable } from '../runtime';
import type * as tools from '../toolchain';
import { driverPath, toolchainPath, unpackToolchain } from '../toolchain/archives';

/** Gives the bytes of a file under `toolchain/`. */
export type Download = (name: string) => Promise<Uint8Array>;

export interface LoadedCompiler {
  tools: typeof tools;
  toolchain: tools.Toolchain;
}

const WARM_UP_ROUNDS = 3;
const WARM_UP_SOURCE = `
  module Names = Map.Make (String)
  type point = { x : float; mutable next : point option }
  let rec total = function { x; next = None } -> x | { x; next = Some p } -> x +. total p
  let () = Names.iter (fun k p -> Printf.printf "%s %g" k (total p)) Names.empty
  let table = Hashtbl.create 1
  let () = for i = 1 to 2 do Hashtbl.add table i (List.map succ [ i ], Array.make i (ref i)) done; Gc.minor ()`;

export const fileNameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

function notLoaded(what: string, cause: Error): Error {
  const advice = 'Check the connection, and press Run to try again.';
  return new Error(`The ${what} could not be loaded. ${cause.message} ${advice}`, { cause });
}

export const restOfRuntime = <T>(loading: Promise<T>): Promise<T> =>
  downloaded(loading, 'A part of the runtime could not be downloaded. Check your connection.');

export class Compiler {
  isLoaded = false;
  private loading: Promise<LoadedCompiler> | null = null;
  private driver: Executable | null = null;
  private isWarm = false;

  constructor(
    private readonly release: ReleaseName,
    private readonly download: Download,
  ) {}

  /** After a failure, the next call tries again. */
  load(): Promise<LoadedCompiler> {
    this.loading ??= this.fetchAll().catch((error: unknown) => {
      this.loading = null;
      throw error;
    });
    return this.loading;
  }

  async loadDriver(): Promise<Executable> {
    const { tools, toolchain } = await this.load();
    try {
      const name = fileNameOf(driverPath(this.release));
      this.driver ??= tools.unpackDriver(await this.download(name), toolchain.compiler);
      return this.driver;
    } catch (cause) {
      throw notLoaded('toplevel', cause as Error);
    }
  }

  /** The first few compilations take several times as long as later ones, so they are made ahead of need. */
  async warmUp(signal: AbortSignal): Promise<void> {
    const { tools, toolchain } = await this.load();
    if (this.isWarm) return;
    this.isWarm = true;
    for (let round = 0; round < WARM_UP_ROUNDS; round++) {
      await tools.compile(WARM_UP_SOURCE, { toolchain, signal });
      // Lets a request in, which may end this.
      await letMessagesIn();
    }
  }

  /** The archive comes first: unlike a module, it can be asked for again by the same worker. */
  private async fetchAll(): Promise<LoadedCompiler> {
    const toolchain = await this.download(fileNameOf(toolchainPath(this.release)))
      .then(unpackToolchain)
      .catch((cause: Error) => Promise.reject(notLoaded('compiler', cause)));
    const [tools] = await restOfRuntime(
      Promise.all([import('../toolchain'), loadFurtherPrimitives(), loadRelease(this.release)]),
    );
    this.isLoaded = true;
    return { tools, toolchain };
  }
}
