/** What the library and the runtime keep for the program, by the function that it was given to. */
import type { Finaliser } from '../../collectors/common/finalisers';
import { Fixed } from '../../memory/layout';
import { FALSE, NULL, type Block } from '../../memory/value';
import type { Unit } from '../code/unit';
import { BlockMap } from '../heap/block-map';
import type { Scene } from '../scene';
import { codeAt } from '../values/closures';
import { isClosure } from './kinds';
import { forEachHeld } from './walk';

export interface LibraryRoot {
  /** A function or a module of the library. */
  name: string;
  blocks: Block[];
  /** The program chose the value, which need not be a function. */
  isRegistered: boolean;
}

/** The modules in which only one function can leave something of the program's. */
const ONLY_WAY_IN: Readonly<Record<string, string | undefined>> = { Stdlib: 'at_exit' };

const LIBRARY_CALLBACK = /^(Pervasives|Printexc|Effect|Thread|Unix)\./;

export function libraryRoots(scene: Scene): LibraryRoot[] {
  const { heap, roots, rt, vocabulary } = scene;
  const byName = new Map<string, LibraryRoot>();
  const add = (name: string, block: Block, isRegistered = false): void => {
    if (block === NULL || heap.isOutside(block)) return;
    if (!byName.has(name)) byName.set(name, { name, blocks: [], isRegistered });
    byName.get(name)!.blocks.push(block);
  };

  for (const [name, slot] of rt.roots.named) {
    const block = heap.targetOf(slot);
    if (!LIBRARY_CALLBACK.test(name) || !heap.wasThereAtStart(block))
      add(`Callback.register ${JSON.stringify(name)}`, block, true);
  }
  add('Sys.signal', heap.targetOf(Fixed.SignalHandlers));
  add('Gc.Memprof', heap.targetOf(Fixed.MemprofTracker));
  add('Printexc.get_backtrace', heap.targetOf(Fixed.LastException));
  for (const { storage, termination } of rt.threads.domains) {
    const array = heap.blockOf(storage);
    if (array !== NULL)
      forEachHeld(scene, array, (it) => heap.wasThereAtStart(it) || add('Domain.DLS', it));
    if (array !== NULL && !heap.wasThereAtStart(array)) add('Domain.DLS', array);
    add('Domain', heap.blockOf(termination));
  }
  for (const { descriptor } of rt.threads.all.values())
    if (!heap.wasThereAtStart(heap.blockOf(descriptor))) add('Thread', heap.blockOf(descriptor));
  for (const { value, finaliser } of roots.table) {
    add(finaliser ? registrarOf(finaliser) : 'Gc.Memprof', heap.blockOf(value));
    // An alarm's record is no root, but it is revived whenever it is found dead, until the alarm is deleted.
    const record = finaliser?.isAlarm ? heap.blockOf(finaliser.value) : NULL;
    const active = record === NULL ? NULL : heap.targetOf(record);
    if (active !== NULL && rt.memory.load(active) !== FALSE) add('Gc.create_alarm', record);
  }

  const seen = new BlockMap();
  const library = vocabulary.map.units.filter((unit) => !unit.isUsers);
  // A module's state may be reached only by way of a function that another module keeps.
  for (const crossesModules of [false, true]) {
    for (const unit of library) {
      for (const { block, keeper } of storedIn(scene, unit, seen, crossesModules))
        add(ONLY_WAY_IN[keeper.name] ?? keeper.name, block);
    }
  }
  return [...byName.values()];
}

const registrarOf = ({ isAlarm, kind }: Finaliser): string =>
  isAlarm ? 'Gc.create_alarm' : `Gc.${kind}`;

/** The program's blocks to which the data that a module made at start-up now points. */
function storedIn(
  scene: Scene,
  unit: Unit,
  seen: BlockMap,
  crossesModules: boolean,
): { block: Block; keeper: Unit }[] {
  const { heap, vocabulary } = scene;
  const round = crossesModules ? 2 : 1;
  const stored: { block: Block; keeper: Unit }[] = [];
  const queue: { block: Block; keeper: Unit }[] = [];
  const enter = (block: Block, keeper: Unit): void => {
    if (seen.get(block) === round) return;
    if (!heap.wasThereAtStart(block)) {
      if (seen.get(block) === 0) stored.push({ block, keeper });
    } else {
      const code = isClosure(scene, block) ? codeAt(heap.memory, vocabulary.map, block) : null;
      const owner = code?.routine.unit ?? keeper;
      if (owner !== unit && !crossesModules) return;
      queue.push({ block, keeper: owner });
    }
    seen.set(block, round);
  };
  const module = heap.globalBlock(unit.global);
  if (module !== NULL && heap.wasThereAtStart(module)) enter(module, unit);
  for (const { block, keeper } of queue) forEachHeld(scene, block, (child) => enter(child, keeper));
  return stored;
}
