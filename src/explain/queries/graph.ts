/**
 * The boxes and arrows of the graph view, of which there are never many. The middle of a long list
 * folds into one node, and what there is no room for is counted in the node that leads to it.
 */
import { NULL, Tag, fieldSlot, isScannable, type Block, type Slot } from '../../memory/value';
import {
  BlockFlag,
  type GraphEdge,
  type GraphNode,
  type GraphRequest,
  type HeapGraph,
  type RootGroup,
} from '../../protocol';
import { BlockMap, IntList } from '../heap/block-map';
import type { Scene } from '../scene';
import { Chains } from './chains';

const DEFAULT_NODES = 80;
const MAX_NODES = 400;
const FIELDS_SHOWN = 8;
const FIELDS_SEARCHED = 256;
/** Of the way to the selected block, this many blocks at the end are opened whatever the limit. */
const MAX_PINNED = 32;

interface Box {
  key: string;
  block: Block;
  count: number;
  /** For a folded run: its last block, and the field of that which leads on. */
  exit?: { block: Block; field: number };
  /** The fields that are drawn, once the box has been opened. */
  fields: number[] | null;
}

export function buildGraph(scene: Scene, groups: RootGroup[], request: GraphRequest): HeapGraph {
  return new GraphBuilder(scene, request).build(groups);
}

class GraphBuilder {
  private readonly boxes: Box[] = [];
  /** For each block, the box that stands for it, counting from 1. */
  private readonly owners = new BlockMap();
  private readonly expanded: Set<string>;
  /** Blocks that must have a box of their own, with their fields that lead towards a subject. */
  private readonly pinned = new Map<Block, number[]>();
  private readonly chains: Chains;
  private opened = 0;
  private limit: number;

  constructor(
    private readonly scene: Scene,
    private readonly request: GraphRequest,
  ) {
    this.expanded = new Set(request.expanded);
    this.limit = Math.min(request.maxNodes ?? DEFAULT_NODES, MAX_NODES);
    const isFree = (block: Block): boolean => this.owners.get(block) === 0;
    this.chains = new Chains(scene, this.expanded, isFree, (block) => this.pinned.has(block));
  }

  /** The way to a subject is opened only if it is needed, so that the picture holds still. */
  build(groups: RootGroup[], waysToOpen: Block[] | null = null): HeapGraph {
    const { heap, moment, roots } = this.scene;
    const { showGarbage, showLibrary, selection } = this.request;
    const shown = groups
      .filter(({ kind }) => showLibrary || kind !== 'runtime')
      .flatMap((group) => group.roots)
      .map((root) => ({ root, target: roots.byKey(root.key)?.target ?? NULL }));
    const selected = selection ? moment.addressOf(selection) : NULL;
    const wanted = [selected, ...this.subjects()]
      .filter((it) => moment.idOf(it) !== 0)
      .map((it) => heap.present(it));
    for (const { target } of shown) this.pinned.set(target, []);
    for (const block of wanted) this.pinned.set(block, []);
    for (const block of waysToOpen ?? []) this.pinWayTo(block);
    if (selected !== NULL) this.pinWayTo(selected);

    for (const { target } of shown) this.add(target);
    this.spread();
    const missed = waysToOpen ? [] : wanted.filter((block) => this.isAliveButUndrawn(block));
    if (missed.length > 0) return new GraphBuilder(this.scene, this.request).build(groups, missed);
    const rootedCount = this.boxes.length;
    for (const block of wanted) this.add(block);
    this.spread();
    // A leak is the collector's failure, so it is drawn unasked, and before other garbage.
    if (moment.collector.mayLeak) this.addGarbage((block) => moment.stateOf(block) === 'leaked');
    if (showGarbage) this.addGarbage();
    this.countTheRest();

    const edges = shown.flatMap(({ root, target }) =>
      this.edge({ root: root.key }, target, 'pointer'),
    );
    for (const box of this.boxes) edges.push(...this.edgesFrom(box));
    let omittedBlocks = 0;
    moment.forEachBlock((block) => {
      const counts = heap.isCollectable(block) && (showLibrary || !heap.wasThereAtStart(block));
      if (counts && this.owners.get(block) === 0) omittedBlocks++;
    });
    const nodes = this.boxes.map((box, index) => ({
      ...this.node(box),
      mayBeReachable: index < rootedCount || this.scene.isReachable(box.block),
    }));
    return { roots: shown.map(({ root }) => root), nodes, edges, omittedBlocks };
  }

  /** What the caption talks about, and both ends of the step's arrow. */
  private subjects(): Block[] {
    const { heap, moment } = this.scene;
    const asked = (this.request.subjects ?? []).map((id) => moment.addressOf(id));
    if (!moment.event) return asked;
    const slot = moment.eventSlot;
    const ends = slot === NULL ? [] : [moment.holderOf(slot)];
    if (moment.eventType?.isStore) ends.push(heap.targetOf(slot));
    // A store to a top-level variable, or a look at one, has a module or the globals at one end.
    const isUsers = (block: Block): boolean =>
      moment.idOf(block) !== 0 && !heap.wasThereAtStart(block) && heap.titleOf(block) === null;
    return [...asked, moment.eventBlock, ...ends.filter(isUsers)];
  }

  private isAliveButUndrawn(block: Block): boolean {
    return this.owners.get(block) === 0 && this.scene.reach.has(block);
  }

  /** The cells of a list that the way only passes along stay free to be folded. */
  private pinWayTo(block: Block): void {
    const links = this.scene.reach.pathTo(block);
    let left = MAX_PINNED;
    for (let index = links.length - 2; index >= 0 && left > 0; index--) {
      const holder = links[index].block;
      const field = this.scene.heap.fieldAt(holder, links[index + 1].slot);
      if (this.chains.linkOf(holder) === field) continue;
      this.pinned.set(holder, [...this.waysFrom(holder), field]);
      left--;
    }
  }

  private add(block: Block): void {
    if (block === NULL || this.owners.get(block) !== 0) return;
    for (const { blocks, foldKey, link } of this.chains.from(block)) {
      const key = foldKey ?? `block:${this.scene.moment.idOf(blocks[0])}`;
      const exit = foldKey === null ? undefined : { block: blocks[blocks.length - 1], field: link };
      const number = this.boxes.push({
        key,
        block: blocks[0],
        count: blocks.length,
        exit,
        fields: null,
      });
      for (const each of blocks) this.owners.set(each, number);
    }
  }

  private spread(): void {
    for (; this.opened < this.boxes.length; this.opened++) {
      const box = this.boxes[this.opened];
      if (box.exit) continue;
      const fields = this.fieldsOf(box);
      const targets = fields.map((index) => this.scene.cells.cell(box.block, index).target);
      const fresh = targets.filter((target) => target !== NULL && this.owners.get(target) === 0);
      const isAskedFor = this.expanded.has(box.key) || this.waysFrom(box.block).length > 0;
      const hasRoom = this.boxes.length + fresh.length <= this.limit && !this.isLibrarys(box.block);
      if (fresh.length > 0 && !hasRoom && !(isAskedFor && this.boxes.length < MAX_NODES)) continue;
      box.fields = fields;
      for (const target of fresh) this.add(target);
    }
  }

  /** Modules and the library's closures lead to dozens of blocks that are not the user's concern. */
  private isLibrarys(block: Block): boolean {
    const { heap, labels, moment, vocabulary } = this.scene;
    if (this.request.showLibrary) return false;
    const isCode = heap.titleOf(block) !== null || /^<(fun of|module) /.test(labels.of(block));
    return isCode && !vocabulary.map.unitAt((moment.originOf(block)?.pc ?? 0) - 1)?.isUsers;
  }

  private fieldsOf({ block, key }: Box): number[] {
    const { heap } = this.scene;
    const isWeak = heap.weakKindOf(block) !== null;
    if (!isScannable(heap.memory.tagOf(block)) && !isWeak) return [];
    const weakStart = heap.weakKindOf(block) === 'ephemeron' ? 1 : 2;
    const first = isWeak ? weakStart : heap.memory.firstValueField(block);
    const room = FIELDS_SHOWN * (this.expanded.has(key) ? 4 : 1);
    if (heap.isContinuation(block)) {
      const held = this.scene.suspensions
        .heldBy(block)
        .filter(({ isQuiet }) => !isQuiet || this.expanded.has(key))
        .slice(0, room)
        .map(({ slot }) => heap.fieldAt(block, slot));
      return [...new Set([...held, ...this.waysFrom(block)])];
    }
    const length = Math.max(Math.min(heap.fieldCountOf(block) - first, room), 0);
    const fields = Array.from({ length }, (_, i) => first + i);
    if (!fields.some((index) => this.pointsAt(block, index)))
      fields.push(...this.pointersFrom(block, first + length));
    return [...new Set([...fields, ...this.waysFrom(block)])].sort((a, b) => a - b);
  }

  private waysFrom(block: Block): number[] {
    return this.pinned.get(block) ?? [];
  }

  private pointsAt(block: Block, index: number): boolean {
    return this.scene.cells.cell(block, index).target !== NULL;
  }

  /** A sparse table would look empty by its first fields alone. */
  private pointersFrom(block: Block, first: number): number[] {
    const length = Math.min(this.scene.heap.fieldCountOf(block) - first, FIELDS_SEARCHED);
    return Array.from({ length }, (_, i) => first + i)
      .filter((index) => this.pointsAt(block, index))
      .slice(0, FIELDS_SHOWN / 2);
  }

  /** Latest first, since a block is mostly younger than those that it points to. */
  private addGarbage(isWanted: (block: Block) => boolean = () => true): void {
    const { moment } = this.scene;
    const garbage: Block[] = [];
    moment.forEachBlock((block) => {
      if (
        isWanted(block) &&
        !this.scene.isReachable(block) &&
        !this.scene.heap.wasThereAtStart(block)
      )
        garbage.push(block);
    });
    if (garbage.length === 0) return;
    this.limit = Math.min(Math.max(this.limit, this.boxes.length + this.limit / 3), MAX_NODES);
    for (const block of garbage.slice(0, 4096).sort((a, b) => moment.idOf(b) - moment.idOf(a))) {
      if (this.boxes.length >= this.limit) return;
      this.add(block);
      this.spread();
    }
  }

  /** A box that stayed shut stands for all that it leads to and no other box does. */
  private countTheRest(): void {
    const { heap } = this.scene;
    this.boxes.forEach((box, index) => {
      if (box.exit || box.fields !== null) return;
      const pending = new IntList();
      pending.push(box.block);
      for (let next = 0; next < pending.length; next++) {
        const block = pending.items[next];
        if (!heap.isScanned(block)) continue;
        const take = (slot: Slot): void => {
          const child = heap.childOf(block, slot);
          if (child === NULL || this.owners.get(child) !== 0) return;
          if (
            !this.request.showLibrary &&
            this.isLibrarys(box.block) &&
            heap.wasThereAtStart(child)
          )
            return;
          this.owners.set(child, index + 1);
          pending.push(child);
        };
        const size = heap.memory.sizeOf(block);
        for (let field = heap.memory.firstValueField(block); field < size; field++)
          take(fieldSlot(block, field));
        if (heap.isContinuation(block)) heap.forEachSuspended(block, take);
      }
      box.count = pending.length;
    });
  }

  private edge(from: GraphEdge['from'], target: Block, kind: GraphEdge['kind']): GraphEdge[] {
    const owner = target === NULL ? 0 : this.owners.get(target);
    return owner === 0 ? [] : [{ from, to: this.boxes[owner - 1].key, kind }];
  }

  private edgesFrom({ block, exit, fields, key }: Box): GraphEdge[] {
    return (exit ? [exit.field] : (fields ?? [])).flatMap((field) => {
      const { kind, target } = this.scene.cells.cell(exit?.block ?? block, field);
      return this.edge({ node: key, field }, target, kind === 'weak' ? 'weak' : 'pointer');
    });
  }

  private node({ block, count, exit, fields, key }: Box): Omit<GraphNode, 'mayBeReachable'> {
    const { cells, heap, labels, moment } = this.scene;
    const items = (exit ? [exit.field] : (fields ?? [])).map((index) => {
      const { name, kind, text } = cells.decode(exit?.block ?? block, index);
      return { index, name, kind, text };
    });
    const tag = heap.memory.tagOf(block);
    const isGarbage = this.request.showGarbage && !this.scene.isReachable(block);
    const flags =
      moment.badgesOf(block) |
      (isGarbage ? BlockFlag.Garbage : 0) |
      (tag >= Tag.Abstract ? BlockFlag.Opaque : 0);
    const listable = (): number =>
      heap.isContinuation(block)
        ? Math.max(this.scene.suspensions.heldBy(block).length, items.length)
        : heap.fieldCountOf(block) - items[0].index;
    const isShut = fields === null || (items.length === 0 && !heap.isContinuation(block));
    const total = isShut || exit ? items.length : listable();
    return { key, block: labels.ref(block), flags, count, fields: { items, total } };
  }
}
