/** The text of a barrier exercise's program. */
import type { Level, Program } from '../../core/exercise';
import type { Random } from '../../core/random';
import { HANDOVER } from '../shared/assignments';
import { draftFor } from './draft';

const PLAIN_PRELUDE = `type node =
  { name : char; mutable next : node }
let rec nil = { name = '-'; next = nil }`;

const SIZED_PRELUDE = `type node = { name : char;
  mutable size : int;
  mutable next : node }
let rec nil =
  { name = '-'; size = 0; next = nil }`;

const definition = (node: string): string => `${node} = node '${node}'`;

const globals = (nodes: string[]): string[] =>
  nodes.toSorted().map((node) => `let ${definition(node)}`);

/** Two to a line. */
function locals(nodes: string[]): string[] {
  const left = nodes.toSorted().map(definition);
  const lines: string[] = [];
  while (left.length > 0) lines.push(`  let ${left.splice(0, 2).join(' and ')} in`);
  return lines;
}

/** The young nodes are locals, so that their names have left the stack before the collection. */
export function write(level: Level, random: Random): Program {
  const { old, young, rooted, stores } = draftFor(level, random);
  const assignments = stores.map(({ holder, value }) => `${holder}.next <- ${value}`);
  if (level === 2) {
    const integerStore = `${random.pick(old)}.size <- ${random.int(1, 9)}`;
    assignments.splice(random.int(0, stores.length), 0, integerStore);
  }
  const lines = [
    level === 2 ? SIZED_PRELUDE : PLAIN_PRELUDE,
    'let node name = { nil with name }',
    '',
    ...globals(old),
    'let () = Gc.minor () (* now old *)',
    '',
    ...globals(rooted),
    'let () =',
    ...locals(young.filter((node) => !rooted.includes(node))),
    `  ${HANDOVER}`,
    `  ${assignments.join(';\n  ')}`,
    'let () = Gc.minor ()',
  ];
  return { source: `${lines.join('\n')}\n`, settings: {} };
}
