/** What a sandbox's program has made by the end of its last line, read from the run. */
import { Unfit } from '../practice/core/exercise';
import { readHeap, type Heap, type HeapBlock } from '../practice/core/heap';
import type { BlockNote, BlockState, RunApi, RunProgress, Step } from '../protocol';
import { FIELD_NAMES, lastLineOf } from './program';

/** A root, or a field of a block. */
export interface Holder {
  /** `x` or `a.left`. */
  name: string;
  /** The name of the block that it is a field of. */
  owner: string | null;
  /** `x` or `left`. */
  label: string;
  /** The name of the block that it points to. */
  to: string | null;
  /** What it holds, as OCaml: `!x.left`. Null if the program cannot say that. */
  code: string | null;
  /** A name that the user has given to a block itself, which cannot be changed. */
  isFixed?: true;
}

export interface Block {
  name: string;
  state: BlockState;
  /** Null under a collector with no generations. */
  age: 'young' | 'old' | null;
  count: BlockNote | null;
  fields: Holder[];
  /** The shortest way to it from a root that has a name. */
  path: Holder[] | null;
  /** A block with no path may still be held by a value that is not drawn. */
  isGarbage: boolean;
}

export interface Scene {
  roots: Holder[];
  /** In order of birth. */
  blocks: Block[];
  /** Every top-level name. */
  names: string[];
  /** The last step of the last line. */
  lastStep: Step;
  /** How many blocks of other types the user's own lines have left in the heap. */
  strangers: number;
}

/** Lines that were typed can make more blocks than the actions would. */
const MOST_DRAWN = 12;
const MOST_READ = 60;

function checkEnding({ state, outcome }: RunProgress): void {
  if (state !== 'ended' || !outcome) {
    throw new Unfit('The program has not come to its end, so no line can follow it.');
  }
  if (outcome.kind === 'exit') return;
  const where = outcome.span ? ` on line ${outcome.span.line}` : '';
  const cause = outcome.kind === 'exception' ? `It raises ${outcome.message}.` : outcome.message;
  throw new Unfit(`The program stops${where}, before its end. ${cause ?? ''}`);
}

/**
 * After the last line, OCaml makes a block for the module. If that sets off a collection, the heap
 * is read as the collection starts: the next line would run before it.
 */
async function endOfLines(
  run: RunApi,
  source: string,
  end: Step,
): Promise<{ lastStep: Step; readAt: Step }> {
  const before = (from: Step, filters: Parameters<RunApi['find']>[0]['filters']) =>
    run.find({ from, direction: 'backward', filters });
  const made = await before(end, [{ events: ['allocate'] }]);
  if (made === null || (await run.snapshot(made)).span !== null) {
    throw new Unfit('The program exits before its end, so no line can follow it.');
  }
  const lines = Array.from({ length: lastLineOf(source).number }, (_, at) => ({ line: at + 1 }));
  const lastStep = (await before(made, lines)) ?? 0;
  return { lastStep, readAt: lastStep + 1 < made ? lastStep + 1 : end };
}

const isDrawn = ({ fields }: HeapBlock): boolean =>
  ['name', ...FIELD_NAMES].every((name) => fields.some((field) => field.name === name));

const isCell = ({ detail }: HeapBlock): boolean => detail.type === 'block ref';

function rootsIn(heap: Heap, nameOf: (id: number | null) => string | null): Holder[] {
  const globals = heap.snapshot.roots
    .flatMap(({ roots }) => roots)
    .filter(({ kind }) => kind === 'global');
  return globals.flatMap(({ name, target }, index): Holder[] => {
    const block = heap.blocks.find(({ id }) => id === target);
    if (!block || !(isCell(block) || isDrawn(block))) return [];
    const hiders = globals.slice(index + 1).filter((later) => later.name === name).length;
    const label = hiders === 0 ? name : `${name} (hidden${hiders > 1 ? ` ${hiders}` : ''})`;
    const code = hiders > 0 ? null : isCell(block) ? `!${name}` : name;
    const holder = { name: label, label, owner: null, code };
    return isCell(block)
      ? [{ ...holder, to: nameOf(block.fields[0].target) }]
      : [{ ...holder, to: nameOf(target), isFixed: true }];
  });
}

/** Breadth first, so that each line is as short as it can be. */
function findPaths(roots: Holder[], blocks: Block[]): void {
  const paths = roots.filter(({ code }) => code !== null).map((root) => [root]);
  for (const path of paths) {
    const { to, code } = path.at(-1)!;
    const block = blocks.find(({ name }) => name === to);
    if (!block || block.path) continue;
    block.path = path;
    for (const field of block.fields) {
      field.code = `${code}.${field.label}`;
      paths.push([...path, field]);
    }
  }
}

/** Throws `Unfit`, with the reason, if the sandbox cannot go on from this program. */
export async function readScene(run: RunApi, source: string): Promise<Scene> {
  const progress = await run.waitFor('end');
  checkEnding(progress);
  const { lastStep, readAt } = await endOfLines(run, source, progress.programEnd!);
  const heap = await readHeap(run, readAt, MOST_READ);
  const drawn = heap.blocks.filter(isDrawn).sort((a, b) => a.id - b.id);
  if (drawn.length > MOST_DRAWN) {
    throw new Unfit(`The heap has ${drawn.length} blocks, and ${MOST_DRAWN} is the most that fit.`);
  }
  const nameOf = (id: number | null): string | null =>
    drawn.find((block) => block.id === id)?.name ?? null;
  const blocks = drawn.map(({ name, state, fields, detail }): Block => ({
    name,
    state,
    age: state === 'young' ? 'young' : detail.age === null ? null : 'old',
    count: detail.block.note ?? null,
    fields: fields
      .filter((field) => FIELD_NAMES.includes(field.name))
      .map(({ name: label, target }) => ({
        name: `${name}.${label}`,
        owner: name,
        label,
        to: nameOf(target),
        code: null,
      })),
    path: null,
    isGarbage: false,
  }));
  const roots = rootsIn(heap, nameOf);
  findPaths(roots, blocks);
  for (const [index, block] of blocks.entries()) {
    if (block.path) continue;
    block.isGarbage = (await run.whyAlive(readAt, drawn[index].id))?.verdict === 'garbage';
  }
  const isStranger = (block: HeapBlock): boolean =>
    !isDrawn(block) &&
    !isCell(block) &&
    block.detail.bornAt <= lastStep &&
    block.detail.type !== 'char -> block';
  return {
    roots,
    blocks,
    names: heap.snapshot.roots.flatMap((group) => group.roots.map(({ name }) => name)),
    lastStep,
    strangers: heap.blocks.filter(isStranger).length,
  };
}

export const holdersOf = ({ roots, blocks }: Scene): Holder[] => [
  ...roots,
  ...blocks.flatMap(({ fields }) => fields),
];

export const blockNamed = ({ blocks }: Scene, name: string | null): Block | undefined =>
  blocks.find((block) => block.name === name);
