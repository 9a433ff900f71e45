/** The text of a counting exercise's program. */
import type { Level, Program } from '../../core/exercise';
import type { Random } from '../../core/random';
import { HANDOVER } from '../shared/assignments';
import { REFS, draftFor, targetsOf, type Draft } from './draft';

export const COLLECTOR = 'reference-counting';

const LIST_PRELUDE = `type node =
  { name : char; mutable next : node }
let rec nil = { name = '-'; next = nil }
let node name next = { name; next }`;

const TREE_PRELUDE = `type node = { name : char;
  mutable left : node;
  mutable right : node }
let rec nil = { name = '-';
  left = nil; right = nil }
let node name left right =
  { name; left; right }`;

/** Each node is made after those that it points to. A pointer that closes a cycle is a store. */
function building({ fields, start }: Draft): string[] {
  const seen = new Set<string>();
  const made = new Set<string>();
  const definitions: string[] = [];
  const stores: string[] = [];
  const make = (node: string): void => {
    if (seen.has(node)) return;
    seen.add(node);
    targetsOf(node, start, fields).forEach(make);
    const values = fields.map((field) => {
      const target = start.get(`${node}.${field}`);
      if (target && made.has(target)) return target;
      if (target) stores.push(`${node}.${field} <- ${target};`);
      return 'nil';
    });
    made.add(node);
    definitions.push(`let ${node} = node '${node}' ${values.join(' ')} in`);
  };
  for (const ref of REFS) make(start.get(ref)!);
  return [...definitions, ...stores, REFS.map((ref) => `${ref} := ${start.get(ref)}`).join('; ')];
}

/**
 * The assignments are in a function because making its closure is a safe point: the recount there
 * takes the builder's locals out of the counts before the exercise starts.
 */
export function write(level: Level, random: Random): Program {
  const draft = draftFor(level, random);
  const source = `${draft.fields.length === 1 ? LIST_PRELUDE : TREE_PRELUDE}

let ${REFS.map((ref) => `${ref} = ref nil`).join(' and ')}
let () =
  ${building(draft).join('\n  ')}

let change () =
  ${HANDOVER}
  ${draft.effects.map(({ code }) => code).join(';\n  ')}
let () = change ()
`;
  return { source, settings: { collector: COLLECTOR } };
}
