/**
 * The order in which OCaml 5.3 visits its named values and the main domain's storage. It goes by their
 * addresses, and decides the order of marking, so we work out where glibc's `malloc` puts them.
 *
 * Each gets a higher address than the last, unless it takes a hole of its own chunk size. There are
 * two kinds. The executable's table of sections leaves one, below all the rest. And the runtime lists
 * its roots in cells whose sizes follow a fixed random sequence: a young root's cell is replaced at
 * the next minor collection, and the hole that was left last is used first.
 */

/** The main domain's `Domain.DLS`. No name has a zero byte. */
export const DOMAIN_STORAGE = '\0';

/** `malloc` adds a word of its own, and rounds up to an even number of them. */
const chunkWords = (bytes: number): number => Math.ceil((bytes + 8) / 16) * 2;

const NAME_OVERHEAD_BYTES = 24;
const SECTION_ENTRY_BYTES = 8;
const SECTIONS_WITHOUT_DEBUG = 7;
/** The only size that both a cell and a name are likely to have. */
const SHARED_CHUNK_WORDS = 6;
/** The cells that are made before the first name is. */
const EARLIER_CELLS = 8;

/** A place in the order of addresses. */
type Rank = number;
const SECTIONS_RANK: Rank = -1;
/** For a cell of another size, whose hole no name can take. */
const ELSEWHERE: Rank = 0;

export class GlobalRootOrder {
  /** Lowest first. */
  keys: string[] = [DOMAIN_STORAGE];
  private readonly ranks = new Map<string, Rank>([[DOMAIN_STORAGE, 0]]);
  private readonly cells = new Map<string, { rank: Rank; isYoung: boolean }>();
  private readonly holes: Rank[] = [];
  private sectionsChunkWords: number;
  private nextRank: Rank = 1;
  private random = 0;
  private hasYoung = false;

  constructor(hasDebugSection: boolean) {
    const sections = SECTIONS_WITHOUT_DEBUG + Number(hasDebugSection);
    this.sectionsChunkWords = chunkWords(sections * SECTION_ENTRY_BYTES);
    for (let count = 0; count < EARLIER_CELLS; count++) this.nextCellBytes();
  }

  /** A block has been stored in a root, which may be new. */
  noteStore(key: string, isYoung: boolean): void {
    if (!this.ranks.has(key)) this.place(key);
    const cell = this.cells.get(key);
    if (cell !== undefined && (cell.isYoung || !isYoung)) return;
    if (cell !== undefined) this.free(cell.rank);
    this.cells.set(key, { rank: this.newCell(), isYoung });
    this.hasYoung ||= isYoung;
  }

  noteMinorCollection(): void {
    if (!this.hasYoung) return;
    this.hasYoung = false;
    const young = this.keys.filter((key) => this.cells.get(key)?.isYoung);
    const replaced = young.map((key) => this.cells.get(key)!.rank);
    for (const key of young) this.cells.set(key, { rank: this.newCell(), isYoung: false });
    for (const rank of replaced) this.free(rank);
  }

  private place(key: string): void {
    const words = chunkWords(NAME_OVERHEAD_BYTES + key.length);
    const takesSections = words === this.sectionsChunkWords;
    if (takesSections) this.sectionsChunkWords = 0;
    this.ranks.set(key, takesSections ? SECTIONS_RANK : this.allocate(words));
    this.keys = [...this.keys, key].sort((a, b) => this.ranks.get(a)! - this.ranks.get(b)!);
  }

  private allocate(words: number): Rank {
    return (words === SHARED_CHUNK_WORDS ? this.holes.pop() : undefined) ?? this.nextRank++;
  }

  private free(rank: Rank): void {
    if (rank !== ELSEWHERE) this.holes.push(rank);
  }

  private newCell(): Rank {
    const words = chunkWords(this.nextCellBytes());
    return words === SHARED_CHUNK_WORDS ? this.allocate(words) : ELSEWHERE;
  }

  /** Three words, and one more for each pair of ones at the top of the next random number. */
  private nextCellBytes(): number {
    this.random = (Math.imul(this.random, 69069) + 25173) | 0;
    return (3 + (Math.clz32(~this.random) >> 1)) * 8;
  }
}
