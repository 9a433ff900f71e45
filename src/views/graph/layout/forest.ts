/** Chooses, for each box, the one arrow that it is placed beside. */
import type { GraphEdge, HeapGraph } from '../../../protocol';
import { rootItemKey, type Link } from './picture';

export interface Forest {
  links: Link[];
  /** The placing links out of each item. */
  branches: Map<string, Link[]>;
  /** The tops of the trees that hang from no root. */
  loose: string[];
}

function linkOf({ from, to, kind }: GraphEdge): Link {
  const [source, field] = 'root' in from ? [rootItemKey(from.root), 0] : [from.node, from.field];
  return { key: `${source} ${field} ${to}`, from: source, to, field, kind, places: false };
}

/**
 * Each global takes the block that it names. Then each root in turn takes all that it reaches and
 * no other has taken. The innermost call comes last, so the roots that come and go never pull a
 * lasting structure apart.
 */
export function growForest({ roots, nodes, edges }: HeapGraph): Forest {
  const links = edges.map(linkOf);
  const outgoing = new Map<string, Link[]>();
  for (const link of links) outgoing.set(link.from, [...(outgoing.get(link.from) ?? []), link]);
  const branches = new Map<string, Link[]>();

  function take(key: string, followsWeak: boolean): Link[] {
    const own = branches.get(key) ?? [];
    branches.set(key, own);
    for (const link of outgoing.get(key) ?? []) {
      if (branches.has(link.to) || (link.kind === 'weak' && !followsWeak)) continue;
      link.places = true;
      own.push(link);
      branches.set(link.to, []);
    }
    return own;
  }

  function spread(starts: string[], followsWeak: boolean): void {
    const queue = new Set(starts);
    for (const key of queue) for (const { to } of take(key, followsWeak)) queue.add(to);
  }

  for (const { key, kind } of roots) if (kind === 'global') take(rootItemKey(key), false);
  for (const { key } of roots) spread([rootItemKey(key)], false);
  spread([...branches.keys()], true);

  // What nothing points at goes first; only a cycle has to be entered in the middle.
  const targets = new Set(links.map(({ to }) => to));
  const oldestFirst = [...nodes].sort((a, b) => a.block.id - b.block.id).map(({ key }) => key);
  const loose: string[] = [];
  for (const key of [...oldestFirst.filter((each) => !targets.has(each)), ...oldestFirst]) {
    if (branches.has(key)) continue;
    loose.push(key);
    spread([key], true);
  }
  return { links, branches, loose };
}
