import { at } from '../types/decoded';
import { withoutStdlib, type LibraryTypes } from '../types/library';
import type { Shapes } from '../types/shape';
import type { Type } from '../types/type';
import type { Annotations } from './annotations';
import type { CodeMap } from './code-map';
import { hasPlace } from './events';
import { decode, makesBlock, type Instruction } from './instructions';
import type { Located, Locator } from './locator';
import { EventField, hasEnvironment, type Routine } from './routine';
import type { ByteRange } from './source';

/** What a primitive makes, whoever calls it. */
const PRIMITIVE_RESULTS: [RegExp, string][] = [
  [/^caml_(make_vect|make_array|array_(make|of_uniform_array|sub|append|concat))$/, '_ array'],
  [/^caml_thread_new$/, 'Thread.t'],
  [/^caml_atomic_make_contended$/, '_ Atomic.t'],
  [/^caml_gc_(quick_)?stat$/, 'Gc.stat'],
  [/^caml_gc_get$/, 'Gc.control'],
  [/^caml_weak_create$/, '_ Weak.t'],
  [/^caml_(weak|ephe)_get/, '_ option'],
  [/^caml_ml_out_channels_list$/, 'out_channel list'],
];

/** Each of these functions returns the one block that such a primitive makes for it. */
const WEAK_PRIMITIVE = /^caml_(weak|ephe)_(get|create)/;
const WEAK_FUNCTION = /^(Weak|Ephemeron\.K[12n])\.(create|make|get\w*)$/;

const ATOMIC_FUNCTION = /^(Atomic\.make(_contended)?|Gc\.create_alarm)$/;

/** These make many blocks, and only one of them has the type of the call. */
const UNMARSHALS = /^caml_input_value/;

/** These make nothing. A block put down to their line was made later, by the function they were given. */
const REGISTERS = /\bGc\.finalise(_last)?$/;

/** In these, a block larger than any of their records is what a functor returns. */
const FUNCTOR_MODULES = ['Map', 'Set', 'Hashtbl', 'Weak', 'Ephemeron'];
const LARGEST_RECORD = 8;

/**
 * The fields of `List` whose functions also make two-field blocks that are no list cells:
 * `fold_left_map`, `partition`, `partition_map`, `split`, `combine`, the sorts and `to_seq`.
 */
const LIST = { exports: 62, pairMakers: [23, 43, 44, 53, 54, 55, 56, 57, 58, 60] };

/** The type of a block of tag 0 that library code makes, where its size leaves no doubt. */
function libraryBlock(
  routine: Routine,
  sizeWords: number,
  firstField: Instruction | null,
): string | null {
  const { dialect } = routine.unit;
  const own = dialect.libraryBlock?.(routine, sizeWords);
  if (own !== undefined) return own;
  switch (`${routine.unit.name} ${sizeWords}`) {
    case 'List 2': {
      const { exports, pairMakers } = dialect.list ?? LIST;
      const isKnown = routine.unit.exports.length === exports;
      return isKnown && !pairMakers.some((it) => routine.isPartOf(it)) ? '_ list' : null;
    }
    case 'Stdlib 2':
      return routine.isRecursive ? '_ list' : null;
    case 'Map 5':
      return '(_, _) Map.t';
    case 'Set 4':
      return '_ Set.t';
    case 'Hashtbl 3':
      return '(_, _) Hashtbl.bucketlist';
    case 'Hashtbl 4':
      return routine.isPartOf(0) ? '(_, _) Hashtbl.t' : null;
    case 'Queue 2':
      return routine.isRecursive ? null : '_ Queue.cell';
    case 'Queue 3':
      return '_ Queue.t';
    case 'Buffer 4':
      return 'Buffer.t';
    case 'Weak 5':
      return '_ Weak.Make.t';
    case 'Ephemeron 4':
      // A new table starts with its size, 0. The statistics of one have four fields too.
      return firstField?.name === 'CONST' ? '(_, _) Ephemeron.table' : null;
    case 'Semaphore 3':
      return 'Semaphore.Counting.t';
    case 'Event 2':
      return routine.isPartOf(0) ? '_ Event.channel' : null;
    case 'Event 4':
      return '_ Event.offer';
    case 'Gc 1':
      return 'Gc.alarm';
    case 'Gc 2':
      return 'Gc.alarm_rec';
    default:
      return null;
  }
}

/** What can be told about a block from the instruction that made it. */
export class Sites {
  private readonly types = new Map<number, Type | null>();
  private readonly returned = new Map<number, Type | null>();

  constructor(
    private readonly map: CodeMap,
    private readonly locator: Locator,
    private readonly annotations: Annotations,
    private readonly library: LibraryTypes,
    private readonly shapes: Shapes,
  ) {}

  /** It is for the caller to check that the block fits the type: a primitive may make others too. */
  typeMadeAt(pc: number): Type | null {
    let type = this.types.get(pc);
    if (type === undefined) this.types.set(pc, (type = this.work(pc)));
    return type;
  }

  /** The same, where the library made the block for the call at `site` and returns it from there. */
  typeReturnedTo(pc: number, site: number): Type | null {
    const key = site * (this.map.code.length + 1) + pc;
    if (!this.returned.has(key)) {
      const callee = (): string => this.calleeAt(site) ?? '';
      const isResult = WEAK_PRIMITIVE.test(this.primitiveAt(pc) ?? '')
        ? WEAK_FUNCTION.test(callee())
        : this.isAtomicMadeAt(pc) && ATOMIC_FUNCTION.test(callee());
      const types = isResult
        ? this.typesOf(this.locator.locate(site)!, this.map.routineAt(site - 1)!, site)
        : [];
      this.returned.set(key, types.at(0) ?? null);
    }
    return this.returned.get(key)!;
  }

  private isAtomicMadeAt(pc: number): boolean {
    const type = this.typeMadeAt(pc);
    return type?.kind === 'named' && type.name === 'Atomic.t';
  }

  /** A label for a block that has no type, where its fields would mean nothing to the reader. */
  titleOfBlockMadeAt(pc: number): string | null {
    const instruction = this.map.instructionBefore(pc);
    const unit = instruction && this.map.unitAt(instruction.pc);
    if (!unit) return null;
    if (unit.name === 'CamlinternalFormat') return '<formatting data>';
    if (unit.name === 'CamlinternalOO') return '<class data>';
    if (unit.name === 'Event' && !unit.isUsers) return '<Event data>';
    if (this.map.primitiveOf(instruction) === 'caml_memprof_start') return '<Memprof profile>';
    if (instruction.name !== 'MAKEBLOCK') return null;
    const isResult =
      FUNCTOR_MODULES.includes(unit.name) && instruction.operands[0] > LARGEST_RECORD;
    if (isResult) return `<module from ${unit.name}>`;
    const text = this.locator.quote(pc) ?? '';
    const isTyped = text !== '' && this.annotations.typesAt(this.locator.locate(pc)!).length > 0;
    if (isTyped || !/^([A-Z][\w.]*$|struct\b)/.test(text)) return null;
    return text.startsWith('struct') ? '<module>' : `<module ${text}>`;
  }

  primitiveAt(pc: number): string | null {
    const instruction = this.map.instructionBefore(pc);
    return instruction && this.map.primitiveOf(instruction);
  }

  /** The library function that the user's code calls at this return address, such as `List.map`. */
  calleeAt(site: number): string | null {
    const located = this.locator.locate(site);
    const name = located?.isExact ? this.annotations.calleeOf(located) : null;
    return name?.includes('.') && !REGISTERS.test(name) ? withoutStdlib(name) : null;
  }

  /** The types that the compiler gave an expression, which is run at or near `pc`. */
  typesOf(range: ByteRange, routine: Routine, pc: number): Type[] {
    return this.annotations.typesAt(range).map((text) => this.parse(text, range, routine, pc));
  }

  /** Reads a type whose names mean what they do at the start of the range. */
  parse(text: string, { start }: ByteRange, routine: Routine, pc: number): Type {
    const events = routine.events.filter(hasEnvironment);
    const near = events.find((each) => each.pc >= pc) ?? events.at(-1);
    if (!near && routine.parent)
      return this.parse(text, { start, end: start }, routine.parent, routine.maker!.pc);
    const file = routine.unit.events.find(hasPlace)?.location.file ?? '';
    return routine.unit.scope.parse(text, at(near?.raw ?? 0, EventField.Environment), file, start);
  }

  private work(pc: number): Type | null {
    const instruction = this.map.instructionBefore(pc);
    const routine = instruction && this.map.routineAt(instruction.pc);
    if (!instruction || !routine) return null;
    const primitive = this.map.primitiveOf(instruction) ?? '';
    if (UNMARSHALS.test(primitive) || routine.unit.name === 'CamlinternalOO') return null;
    const content = this.locator.contentOfPlaceholder(pc);
    if (content !== null) return this.typeMadeAt(content);
    const shared = this.map.dialect.sharedVariables?.(instruction, routine)?.variables;
    if (shared) {
      const { anything } = this.library.table;
      return this.library.variables(
        shared.map((it) => ({ name: it?.name ?? null, type: it?.type ?? anything })),
      );
    }
    const isRaised =
      makesBlock(instruction) && decode(this.map.code, instruction.next).name === 'RAISE';
    // A continuation speaks for itself. The other block that a `perform` can make is `Unhandled`.
    const isPassingOn = decode(this.map.code, pc).name === 'REPERFORMTERM';
    if (isRaised || instruction.name === 'PERFORM' || (isPassingOn && !makesBlock(instruction))) {
      return this.library.named('exn');
    }
    const located = this.locator.locate(pc);
    const own = located && this.userType(instruction, routine, located);
    if (own) return own;
    const makesArray = primitive === 'caml_make_vect' || primitive === 'caml_array_make';
    if (makesArray && routine.unit.name === 'Hashtbl' && routine.isPartOf(0)) {
      return this.library.parse('(_, _) Hashtbl.bucketlist array');
    }
    const { name, operands } = instruction;
    const text =
      name === 'MAKEBLOCK' && operands[1] === 0 && !routine.unit.isUsers
        ? libraryBlock(routine, operands[0], this.map.instructionBefore(instruction.pc))
        : PRIMITIVE_RESULTS.find(([pattern]) => pattern.test(primitive))?.[1];
    return text ? this.library.parse(text) : null;
  }

  private userType(instruction: Instruction, routine: Routine, located: Located): Type | null {
    const { event } = located;
    const { scope } = routine.unit;
    const { name, operands } = instruction;
    if (event === null || name.startsWith('APPLY')) return null;
    if (event.kind === 'after' && name === 'C_CALL')
      return scope.read(at(event.raw, EventField.Kind, 0));

    const types = this.typesOf(located, routine, event.pc);
    if (name !== 'MAKEBLOCK') return types.length === 1 ? types[0] : null;

    const shapeOf = (type: Type) => this.shapes.of(type, operands[1], operands[0]);
    if (types.length > 0) {
      const fitting = [...new Set(types)].filter(shapeOf);
      return fitting.length === 1 ? fitting[0] : null;
    }
    // The later cells of `[a; b; c]` are no expressions of their own.
    const around = this.annotations.around(located);
    const list =
      around?.end === located.end ? this.parse(around.types[0], located, routine, event.pc) : null;
    return list && shapeOf(list)?.form === 'cons' ? list : null;
  }
}
