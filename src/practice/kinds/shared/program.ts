/**
 * Writes the program that builds a drawing. Each root is one definition, so that no other name is
 * left on the stack to keep a node alive. A pointer to a node that is not made yet becomes a store.
 */
import {
  SIDES,
  childrenOf,
  parentsOf,
  spread,
  type Drawing,
  type DrawnNode,
  type Side,
} from './drawing';

const MAX_LINES = 30;

export const NODE_TYPE = [
  'type node = Nil | Node of {',
  '  name : char;',
  '  mutable left : node;',
  '  mutable right : node }',
];

export const NODE_FUNCTION = ['let node name left right =', '  Node { name; left; right }'];

export const setterFor = (side: Side): string[] => [
  `let set_${side} n x = match n with`,
  `  | Node r -> r.${side} <- x`,
  '  | Nil -> ()',
];

/** A later definition can name only earlier roots, so it takes all that is otherwise joined to it. */
function scopesOf({ roots, nodes }: Drawing): DrawnNode[][] {
  let left = nodes;
  const scopes: DrawnNode[][] = [];
  for (let index = roots.length - 1; index > 0; index--) {
    const named = roots.slice(0, index).map(({ target }) => target);
    const open = left.filter((node) => !named.includes(node));
    const scope = spread([roots[index].target], (node) =>
      [...childrenOf(node), ...parentsOf(node, open)].filter((each) => open.includes(each)),
    );
    scopes.unshift(left.filter((node) => scope.has(node)));
    left = left.filter((node) => !scope.has(node));
  }
  return [left, ...scopes];
}

/** Each node after those that it points to, where no cycle forbids it. */
function childrenFirst(nodes: DrawnNode[]): DrawnNode[] {
  const seen = new Set<DrawnNode>();
  const visit = (node: DrawnNode): DrawnNode[] => {
    if (seen.has(node) || !nodes.includes(node)) return [];
    seen.add(node);
    return [...childrenOf(node).flatMap(visit), node];
  };
  // By letter, so that garbage is not always made last.
  const tops = nodes
    .filter((node, index) => !spread(nodes.slice(0, index)).has(node))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  return [...tops, ...nodes].flatMap(visit);
}

class Writer {
  readonly setters = new Set<Side>();
  /** What each node that has been made is called at this point of the program. */
  private readonly names = new Map<DrawnNode, string>();
  private waiting: { node: DrawnNode; side: Side }[] = [];

  constructor(private readonly drawing: Drawing) {}

  define({ name, target }: Drawing['roots'][number], scope: DrawnNode[]): string[] {
    const old = scope.filter(({ isOld }) => isOld);
    const body = [
      ...this.make(old, target),
      ...(old.length > 0 ? ['Gc.minor (); (* those are now old *)'] : []),
      ...this.make(
        scope.filter(({ isOld }) => !isOld),
        target,
      ),
    ];
    const last = body[body.length - 1].match(`^let ${target.name} = (.*) in$`);
    if (last) body.pop();
    body.push(last?.[1] ?? target.name);
    this.names.set(target, name);
    if (body.length === 1) return [`let ${name} = ${body[0]}`];
    return [`let ${name} =`, ...body.map((line) => `  ${line}`)];
  }

  private make(nodes: DrawnNode[], result: DrawnNode): string[] {
    const lines = childrenFirst(nodes).map((node) => {
      const fields = SIDES.map((side) => this.argument(node, side)).join(' ');
      const isUsed =
        node === result ||
        parentsOf(node, this.drawing.nodes).length > 0 ||
        this.waiting.some((store) => store.node === node);
      this.names.set(node, node.name);
      return `let ${isUsed ? '' : '_'}${node.name} = node '${node.name}' ${fields} in`;
    });
    return [...lines, ...this.stores()];
  }

  private argument(node: DrawnNode, side: Side): string {
    const target = node[side];
    if (target && !this.names.has(target)) this.waiting.push({ node, side });
    return (target && this.names.get(target)) ?? 'Nil';
  }

  private stores(): string[] {
    const ready = this.waiting.filter(({ node, side }) => this.names.has(node[side]!));
    this.waiting = this.waiting.filter((store) => !ready.includes(store));
    return ready.map(({ node, side }) => {
      this.setters.add(side);
      return `set_${side} ${this.names.get(node)} ${this.names.get(node[side]!)};`;
    });
  }
}

/**
 * `ending` is the lines after the last root. Null if the program would be too long for the page, or
 * if an old node cannot be made in the first root's definition: draw again.
 */
export function writeProgram(drawing: Drawing, ending: string[]): string | null {
  const scopes = scopesOf(drawing);
  if (scopes.slice(1).some((scope) => scope.some(({ isOld }) => isOld))) return null;
  const writer = new Writer(drawing);
  const definitions = drawing.roots.flatMap((root, index) => writer.define(root, scopes[index]));
  const setters = SIDES.filter((side) => writer.setters.has(side)).map(setterFor);
  const lines = [NODE_TYPE, NODE_FUNCTION, ...setters, definitions, ending]
    .map((paragraph) => paragraph.join('\n'))
    .join('\n\n');
  return lines.split('\n').length > MAX_LINES ? null : `${lines}\n`;
}
