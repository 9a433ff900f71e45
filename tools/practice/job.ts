/** Checks some exercises of one kind, in a process of its own: `job KIND LEVEL[,LEVEL…] SEED…`. */
import { exerciseId } from '../../src/practice/core/names';
import { checkExercise, type Findings } from './check';
import { loadReferee } from './referees';

const [kind, levels, ...seeds] = process.argv.slice(2);
const total: Findings = { faults: {}, otherOrders: 0 };
for (const level of levels.split(',')) {
  for (const seed of seeds) {
    const id = exerciseId(kind, level, seed);
    try {
      const { faults, otherOrders } = await checkExercise(id, await loadReferee(id.kind));
      for (const [fault, count] of Object.entries(faults)) {
        total.faults[fault] = (total.faults[fault] ?? 0) + count;
      }
      total.otherOrders += otherOrders;
    } catch (error) {
      console.error(`Level ${level}, seed ${seed}: ${(error as Error).stack}`);
      process.exitCode = 1;
    }
  }
}
console.log(JSON.stringify(total));
