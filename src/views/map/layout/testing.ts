/** For tests: the scenes of a real run. */
import { allSnapshots, replayOf } from '../../../replay/testing';
import type { RunSettings, Snapshot } from '../../../protocol';
import { layOutMap, type MapOptions } from '.';
import type { BlockShape, Scene } from './scene';

/** Promotes, remembers, marks, sweeps, compacts and finalises, all in a classroom heap. */
export const BUSY_PROGRAM = `
type item = { id : int; name : string }
let keep = ref []
let () =
  for id = 1 to 14 do
    keep := { id; name = string_of_int (id * 1_000_003) } :: !keep;
    if id = 4 then Gc.finalise ignore (List.hd !keep)
  done;
  keep := List.filter (fun { id } -> id mod 3 = 0) !keep;
  Gc.compact ();
  print_int (List.length !keep)
`;

export const LAPTOP: MapOptions = {
  width: 1000,
  height: 426,
  scrollTop: 0,
  size: null,
  foldsRows: true,
  open: {},
  allRoots: false,
  selectedRoot: null,
  highlighting: false,
  spotlight: null,
  subjects: [],
};

export const snapshotsOf = async (
  source: string,
  settings?: Partial<RunSettings>,
): Promise<Snapshot[]> => allSnapshots(await replayOf(source, settings));

/** As when the run is played from start to end. */
export function scenesOf(snapshots: Snapshot[], options: Partial<MapOptions> = {}): Scene[] {
  const scenes: Scene[] = [];
  for (const snapshot of snapshots) {
    scenes.push(layOutMap(snapshot, { ...LAPTOP, ...options }, scenes.at(-1)?.memory ?? null));
  }
  return scenes;
}

export const blocksIn = (scene: Scene): BlockShape[] =>
  scene.sections.flatMap(({ blocks }) => blocks);

export const nameOn = ({ texts }: BlockShape): string | undefined =>
  texts.find(({ role }) => role === 'label' || role === 'note')?.text;
