/**
 * Exercises that follow a program's assignments. Their nodes are plain records, with one record
 * called `nil` for no node: so an assignment is a line with no call, and puts no node on the stack.
 */
import { NO_BLOCK, type EventKind, type RunApi, type Snapshot, type Step } from '../../../protocol';
import type { Board, Slot, TrayPane } from '../../core/board';
import type { Heap, HeapBlock } from '../../core/heap';
import { blockSpot, fieldSpot, graphOf, rootSpot, type Graph, type Pointer } from './graph';

/** The line after this comment is the first assignment. */
export const HANDOVER = '(* The exercise starts here. *)';

export interface Assignment {
  step: Step;
  line: number;
  code: string;
  /** The root or field that is assigned to. */
  place: Omit<Pointer, 'to'>;
  /** Null for `nil` and for an integer. */
  old: HeapBlock | null;
  value: HeapBlock | null;
  /** Set if the value is an integer. */
  integer?: string;
}

const isNode = ({ name }: HeapBlock): boolean => name.length === 1;

/** The lettered nodes alone. A variable that holds a `ref` is taken to hold what is in it. */
export function nodeGraph(heap: Heap): Graph {
  const nodes = heap.blocks.filter(isNode).map((node) => ({
    ...node,
    fields: node.fields.map((field) =>
      field.target === null || isNode(heap.block(field.target))
        ? field
        : { ...field, target: null, text: 'nil' },
    ),
  }));
  const block = (id: number): HeapBlock => nodes.find((node) => node.id === id)!;
  const roots = heap.roots
    .filter(({ kind }) => kind === 'global')
    .map((root) => {
      const [first] = heap.block(root.target).fields;
      return first.name === 'contents' ? { ...root, target: first.target ?? NO_BLOCK } : root;
    })
    .filter(({ target }) => block(target) !== undefined);
  return graphOf({ ...heap, roots, blocks: nodes, block });
}

/** The step of each assignment after the `HANDOVER` comment, of which there is one to a line. */
export async function assignmentSteps(
  run: RunApi,
  source: string,
  events: EventKind[],
): Promise<Step[]> {
  const lines = source.split('\n');
  const steps: Step[] = [];
  const first = lines.findIndex((line) => line.includes(HANDOVER)) + 1;
  for (let index = first; / (:=|<-) /.test(lines[index]); index++) {
    const filters = [{ events, line: index + 1 }];
    const step = await run.find({ from: steps.at(-1) ?? 0, direction: 'forward', filters });
    if (step === null) throw new Error(`The run stores nothing on line ${index + 1}.`);
    steps.push(step);
  }
  return steps;
}

function placeOf(heap: Heap, graph: Graph, { event }: Snapshot): Assignment['place'] {
  const from = graph.blocks.find(({ id }) => id === event.block);
  if (!from) {
    const root = heap.roots.find(({ target }) => target === event.block)!;
    return { id: rootSpot(root), from: null, name: root.name };
  }
  const field = from.fields[event.slot!.word - from.place.word - 1];
  return { id: fieldSpot(from, field), from, name: field.name };
}

export function pointersAfter({ pointers }: Graph, done: Assignment[]): Pointer[] {
  return done.reduce(
    (before, { place, value }) => [
      ...before.filter(({ id }) => id !== place.id),
      ...(value ? [{ ...place, to: value }] : []),
    ],
    pointers,
  );
}

/** `heap` is from before the first of `steps`, and `graph` is its `nodeGraph`. */
export async function readAssignments(
  run: RunApi,
  source: string,
  steps: Step[],
  heap: Heap,
  graph: Graph,
): Promise<Assignment[]> {
  const assignments: Assignment[] = [];
  for (const step of steps) {
    const snapshot = await run.snapshot(step);
    const { event, span } = snapshot;
    const place = placeOf(heap, graph, snapshot);
    const assignment: Assignment = {
      step,
      line: span!.line,
      code: source.slice(span!.from, span!.to),
      place,
      old: pointersAfter(graph, assignments).find(({ id }) => id === place.id)?.to ?? null,
      value: graph.blocks.find(({ id }) => id === event.other) ?? null,
    };
    if (event.other === NO_BLOCK) {
      const { fields } = (await run.inspect(step, event.block))!;
      assignment.integer = fields.items.find(({ name }) => name === place.name)!.text;
    }
    assignments.push(assignment);
  }
  return assignments;
}

/** What a root or field shows after these assignments, if they have changed it. */
export function slotAfter(done: Assignment[], id: string): Partial<Slot> {
  const last = done.findLast(({ place }) => place.id === id);
  if (!last) return {};
  return last.value
    ? { to: blockSpot(last.value), text: undefined }
    : { to: undefined, text: last.integer ?? 'nil' };
}

/** Has the layout allow for every pointer that there will be, so that the boxes hold still. */
export function heldStill(board: Board, graph: Graph, assignments: Assignment[]): Board {
  const stored = assignments.flatMap(({ place, value }) => (value ? { ...place, to: value } : []));
  const everJoined = [...graph.pointers, ...stored].map(({ id, from, to }): [string, string] => [
    from ? blockSpot(from) : id,
    blockSpot(to),
  ]);
  const panes = board.panes.map((pane) => (pane.kind === 'graph' ? { ...pane, everJoined } : pane));
  return { ...board, panes };
}

const itemOf = ({ line, code }: Assignment): TrayPane['items'][number] => ({
  id: `line:${line}`,
  text: code,
  isCode: true,
});

/** The one at `index`, which may be past the last; or all of them, for paper. */
export function assignmentTray(assignments: Assignment[], index: number | 'all'): TrayPane {
  if (index === 'all') {
    const items = assignments.map((each, at) => ({
      ...itemOf(each),
      text: `${at + 1}. ${each.code}`,
    }));
    return { kind: 'tray', title: 'Assignments', isColumn: true, items };
  }
  const { length } = assignments;
  if (index === length) {
    return { kind: 'tray', title: 'Assignments', whenEmpty: `All ${length} are done.`, items: [] };
  }
  const items = [{ ...itemOf(assignments[index]), look: 'about' as const }];
  return { kind: 'tray', title: `Assignment ${index + 1} of ${length}`, items };
}
