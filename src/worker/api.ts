import { transfer } from 'comlink';
import { archiveHeaders } from '../offline/archive-headers';
import type { Download } from './compiler';
import type { Snapshot, WorkerApi } from '../protocol';
import { Session } from './session';

const downloadFrom =
  (toolchainUrl: string): Download =>
  async (name) => {
    const headers = archiveHeaders(name);
    const response = await fetch(new URL(name, toolchainUrl), { headers }).catch(
      (cause: unknown) => {
        throw new Error(`The request for ${name} got no answer.`, { cause });
      },
    );
    if (!response.ok) throw new Error(`The server answered ${response.status} for ${name}.`);
    return new Uint8Array(await response.arrayBuffer());
  };

/** The columns are made afresh for each snapshot, so the page can have them without a copy. */
function buffersOf({ heap }: Snapshot): ArrayBuffer[] {
  const columns = Object.values(heap.areas)
    .flatMap(({ blocks, cells, bins, minimap }) => [blocks, cells, bins, minimap])
    .flatMap((group) => Object.values(group ?? {}))
    .filter((column) => ArrayBuffer.isView(column));
  return [...new Set(columns.map((column) => column.buffer as ArrayBuffer))];
}

export function createWorkerApi(): WorkerApi {
  let connected: Session | null = null;
  const session = (): Session => {
    if (connected === null) throw new Error('The worker has not been connected.');
    return connected;
  };
  const run = (): Session['replay'] => session().replay;

  return {
    async connect(toolchainUrl, listener) {
      connected = new Session(downloadFrom(toolchainUrl), (notice) => listener(notice));
    },
    start: async (request) => session().start(request),
    preload: async (release) => session().preload(release),
    compilation: async () => session().compilation,
    join: async (compilation, rivals) => session().join(compilation, rivals),
    stop: async () => session().stop(),

    async snapshot(step, view) {
      const snapshot = await run().snapshot(step, view);
      return transfer(snapshot, buffersOf(snapshot));
    },
    progress: async () => run().progress(),
    resume: async () => run().resume(),
    waitFor: async (step) => run().waitFor(step),
    setInterventions: async (interventions) => run().setInterventions(interventions),
    timeline: async (request) => run().timeline(request),
    lanes: async (from, to) => run().lanes(from, to),
    stepBy: async (from, grain, direction) => run().stepBy(from, grain, direction),
    findWaypoint: async (from, stride, direction) => run().findWaypoint(from, stride, direction),
    find: async (search) => run().find(search),
    stepAtPosition: async (position) => run().stepAtPosition(position),
    life: async (id) => run().life(id),
    cancelSearches: async () => run().cancelSearches(),
    inspect: async (step, id, firstField) => run().inspect(step, id, firstField),
    whyAlive: async (step, id) => run().whyAlive(step, id),
    retainedBy: async (step, rootKey) => run().retainedBy(step, rootKey),
    holders: async (step) => run().holders(step),
    allocationByLine: async (step) => run().allocationByLine(step),
    graph: async (step, request) => run().graph(step, request),
    callStack: async (at, opened, thread) => run().callStack(at, opened, thread),
    sites: async (step) => run().sites(step),
    blocksFromSite: async (step, site, skip) => run().blocksFromSite(step, site, skip),
    blockAt: async (step, place) => run().blockAt(step, place),
    nameAt: async (at, offset) => run().nameAt(at, offset),
    freeSizes: async (step) => run().freeSizes(step),
    differenceAtRealScale: async () => run().differenceAtRealScale(),
    costs: async (untilPosition) => run().costs(untilPosition),
    itinerary: async () => run().itinerary(),
    birthmarkOf: async (id, isForOtherRelease) => run().birthmarkOf(id, isForOtherRelease),
    blockWith: async (birthmark) => run().blockWith(birthmark),
    traceEvents: async () => run().traceEvents(),
  };
}
