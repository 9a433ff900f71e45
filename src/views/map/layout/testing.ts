/** For tests: the scenes of a real run. */
import { replayOf } from '../../../replay/testing';
import type { Snapshot } from '../../../worker/protocol';
import { layOutMap } from '.';
import type { BlockSize } from './metrics';
import type { Scene } from './scene';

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

export async function scenesOf(
  source: string,
  width = 700,
  size: BlockSize = 'labelled',
): Promise<{ snapshot: Snapshot; scene: Scene }[]> {
  const run = await replayOf(source);
  const { lastStep } = await run.progress();
  const options = {
    width,
    height: 560,
    size,
    open: {},
    allRoots: false,
    selectedRoot: null,
    highlighting: false,
    spotlight: null,
  };
  const scenes = [];
  for (let step = 0; step <= lastStep; step++) {
    const snapshot = await run.snapshot(step);
    scenes.push({ snapshot, scene: layOutMap(snapshot, options) });
  }
  return scenes;
}
