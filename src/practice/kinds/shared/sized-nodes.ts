/**
 * Programs for the collectors that move blocks: nodes of two, three and four words, in two
 * definitions. They have no function, whose closure would take room in the heap beside the nodes.
 */
import type { Random } from '../../core/random';
import { SIDES, parentsOf, rootsFor, spread, type DrawnNode, type Drawing } from './drawing';

/** By the number of fields that may hold a pointer. */
const SHAPES = [
  { constructor: 'Tip', fields: [], declaration: ['{mutable name: char}'] },
  { constructor: 'Link', fields: ['next'], declaration: ['{name: char;', 'mutable next: t}'] },
  {
    constructor: 'Fork',
    fields: ['left', 'right'],
    declaration: ['{name: char;', 'mutable left: t; right: t}'],
  },
] as const;

const MAX_LINES = 30;
const EMPTY_FIELD_PERCENT = 12;
const ORPHAN_PERCENT = 75;

export type Arity = 0 | 1 | 2;

export interface SizedNode extends DrawnNode {
  arity: Arity;
}

export interface SizedDrawing extends Drawing {
  /** In the order in which they are made, which is that of their addresses and their letters. */
  nodes: SizedNode[];
  /** The nodes of each root's definition. */
  scopes: SizedNode[][];
}

export const wordsOfNode = ({ arity }: SizedNode): number => arity + 2;

export const liveNodes = ({ roots }: Drawing): Set<DrawnNode> =>
  spread(roots.map(({ target }) => target));

/**
 * A node points to earlier ones that it can name, and mostly to those that have no parent yet. With
 * `pointsAhead`, one first field is then set to a later node.
 */
export function drawSizedNodes(
  arities: Arity[],
  pointsAhead: boolean,
  random: Random,
): SizedDrawing {
  const nodes = arities.map((arity, index): SizedNode => {
    return { name: 'abcdefgh'[index], arity, left: null, right: null };
  });
  const split = random.int(2, nodes.length - 2);
  const scopes = [nodes.slice(0, split), nodes.slice(split)];
  const targets: DrawnNode[] = [];
  for (const scope of scopes) {
    for (const [index, node] of scope.entries()) {
      for (const side of SIDES.slice(0, node.arity)) {
        const earlier = scope.slice(0, index).filter((each) => each !== node.left);
        const orphans = earlier.filter((each) => parentsOf(each, nodes).length === 0);
        const named = [...earlier, ...targets.filter((each) => each !== node.left)];
        const choices = random.chance(ORPHAN_PERCENT) ? orphans : named;
        if (choices.length === 0 || random.chance(EMPTY_FIELD_PERCENT)) continue;
        node[side] = random.pick(choices);
      }
    }
    targets.push(scope[scope.length - random.pick([1, 1, 1, 2])]);
  }
  if (pointsAhead) {
    const pairs = scopes.flatMap((scope) =>
      scope.flatMap((node, index) =>
        node.arity > 0 && !node.left ? scope.slice(index + 1).map((to) => ({ node, to })) : [],
      ),
    );
    const pair = pairs.length > 0 ? random.pick(pairs) : null;
    if (pair) pair.node.left = pair.to;
  }
  return { nodes, scopes, roots: rootsFor(targets) };
}

function typeLines({ nodes }: SizedDrawing): string[] {
  const cases = SHAPES.filter((_, arity) => nodes.some((node) => node.arity === arity)).flatMap(
    ({ constructor, declaration: [first, ...rest] }) => {
      const start = `  | ${constructor} of `;
      return [start + first, ...rest.map((line) => ' '.repeat(start.length + 1) + line)];
    },
  );
  return ['type t =', '  | Nil', ...cases];
}

function definitionLines({ nodes, roots, scopes }: SizedDrawing, index: number): string[] {
  const scope = scopes[index];
  const isAhead = (node: SizedNode, target: DrawnNode): boolean => target.name > node.name;
  const argument = (node: SizedNode, target: DrawnNode | null): string => {
    if (!target || isAhead(node, target)) return 'Nil';
    return scope.some((each) => each === target) ? target.name : roots[0].name;
  };
  const stores = scope.filter((node) => node.left && isAhead(node, node.left));
  const lets = scope.flatMap((node) => {
    const { constructor, fields } = SHAPES[node.arity];
    const isUsed =
      node === roots[index].target || stores.includes(node) || parentsOf(node, nodes).length > 0;
    const start = `let ${isUsed ? '' : '_'}${node.name} = ${constructor} {name='${node.name}'`;
    const values = fields.map((field, at) => `${field}=${argument(node, node[SIDES[at]])}`);
    if (values.length < 2) return [`${[start, ...values].join('; ')}} in`];
    return [`${start};`, `  ${values.join('; ')}} in`];
  });
  const matches = stores.flatMap(({ name, arity, left }) => {
    const { constructor, fields } = SHAPES[arity];
    return [
      `(match ${name} with`,
      ` | ${constructor} r -> r.${fields[0]} <- ${left!.name} | _ -> ());`,
    ];
  });
  const body = [...lets, ...matches, roots[index].target.name];
  return [`let ${roots[index].name} =`, ...body.map((line) => `  ${line}`)];
}

/** Null if it would be too long for the page. */
export function writeSizedNodes(drawing: SizedDrawing, comment: string): string | null {
  const lines = [
    ...typeLines(drawing),
    '',
    ...drawing.roots.flatMap((_, index) => definitionLines(drawing, index)),
    '',
    `let () = Gc.major () (* ${comment} *)`,
  ];
  return lines.length > MAX_LINES ? null : `${lines.join('\n')}\n`;
}
