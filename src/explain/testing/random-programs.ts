/**
 * For tests: programs that make blocks in many ways and places, written by a generator that knows
 * the line, the label and the fields of each. A `§` stands for a place where a line may break, and
 * `‹name›` for a place whose line is wanted.
 */
import fc from 'fast-check';

export interface Expected {
  /** The top-level variable that points to the block. */
  variable: string;
  line: number;
  label?: string;
  /** Among those of the block, as `name = text`; an unnamed field goes by its index. */
  fields: string[];
}

export interface RandomProgram {
  source: string;
  blocks: Expected[];
  /** The lines that register finalisers, and those that create alarms. */
  finalisers: number[];
  alarms: number[];
}

/** An OCaml value that is no block: its type, and its text as the toplevel prints it. */
type Immediate = [type: string, text: string];

const immediates: fc.Arbitrary<Immediate> = fc.oneof(
  fc.nat(999).map((n): Immediate => ['int', String(n)]),
  fc.constantFrom(...'azAZ09').map((c): Immediate => ['char', `'${c}'`]),
  fc.constantFrom<Immediate>(
    ['bool', 'true'],
    ['bool', 'false'],
    ['unit', '()'],
    ['int option', 'None'],
    ['char list', '[]'],
    ['colour', 'Red'],
    ['colour', 'Blue'],
    ['[ `On | `Off ]', '`Off'],
  ),
);

interface Made extends Omit<Expected, 'variable' | 'line'> {
  declarations?: string;
  expression: string;
}

/** `i` makes names distinct. `x` and `y` are the values, and `X` is one the compiler cannot fold. */
type Maker = (i: number, x: Immediate, y: Immediate, X: string) => Made;

const MAKERS: Maker[] = [
  (_, [, x], [t, y], X) => ({
    expression: `‹site›(${X},§(${y} : ${t}))`,
    label: `(${x}, ${y})`,
    fields: [],
  }),
  (_, [, x], __, X) => ({
    expression: `‹site›ref§${X}`,
    label: `ref ${x}`,
    fields: [`contents = ${x}`],
  }),
  (i, [s, x], [t, y], X) => ({
    declarations: `type r${i} = { a${i} : ${s}; mutable b${i} : ${t} }`,
    expression: `‹site›{ a${i} = ${X};§b${i} = ${y} }`,
    fields: [`a${i} = ${x}`, `b${i} = ${y}`],
  }),
  (i, [s, x], [t, y], X) => ({
    declarations: `exception E${i} of ${s} * ${t}`,
    expression: `‹site›E${i}§(${X}, ${y})`,
    label: `E${i} (${x}, ${y})`,
    fields: [`constructor = E${i}`, `1 = ${x}`, `2 = ${y}`],
  }),
  (i, [s, x], _, X) => ({
    declarations: `module M${i} = struct exception Same of { why : ${s} } end`,
    expression: `‹site›M${i}.Same§{ why = ${X} }`,
    label: `Same {why=${x}}`,
    fields: [`why = ${x}`],
  }),
  (_, [s, x], __, X) => ({
    expression: `let exception Same of ${s} in§‹site›Same ${X}`,
    label: `Same ${x}`,
    fields: [],
  }),
  (i, [, x], [t, y], X) => ({
    declarations: `type 'a open${i} = ..\ntype 'a open${i} += Other${i} of int§| X${i} of 'a * ${t}`,
    expression: `‹site›X${i} (${X},§${y})`,
    label: `X${i} (${x}, ${y})`,
    fields: [],
  }),
  (_, [, x], __, X) => ({
    expression: `‹site›Array.init 2§(fun _ ->§${X})`,
    label: `[|${x}; ${x}|]`,
    fields: [],
  }),
  (_, [, x], __, X) => ({
    expression: `‹site›List.cons§(Fun.id ${X})§[]`,
    label: `${x} :: []`,
    fields: [],
  }),
  (i, [, x], _, X) => ({
    expression: `let seen = ${X} in§‹site›let rec even${i} n =§if n = 0 then seen else odd${i} (n - 1)§and odd${i} n =§even${i} n in§odd${i}`,
    label: `<fun even${i}, odd${i}>`,
    fields: [`seen = ${x}`],
  }),
  (i, [, x], _, X) => ({
    expression: `let seen = ${X} in nothing ();§‹site›let rec loop${i} =§function§| 0 -> seen§| n -> loop${i} (n - 1) in§loop${i}`,
    label: `<fun loop${i}>`,
    fields: [`seen = ${x}`],
  }),
  (_, [, x], [, y], X) => ({
    expression: `let rec ping =§${y} :: [] and first =§${X} :: second§and second =§‹site›${X} :: first in§ignore ping; second`,
    label: `${x} :: …`,
    fields: [],
  }),
  (_, [s, x], [t, y], X) => ({
    expression: `‹site›object§val mutable used = ${X}§val unused = (${y} : ${t})§method get : ${s} = used§end`,
    label: '<object>',
    fields: [`used = ${x}`, `unused = ${y}`],
  }),
  (i, [s, x], [t, y]) => ({
    declarations: `class c${i} = object§val mutable p : ${s} = ${x}§val q : ${t} = ${y}§end`,
    expression: `‹site›new c${i}`,
    label: `<c${i}>`,
    fields: [`p = ${x}`, `q = ${y}`],
  }),
  (i, [s, x], [t, y], X) => ({
    declarations: `class virtual base${i} (given : ${s}) = object§val mutable late = 0§method given = given§end
class c${i} g = object (_)§inherit base${i} g§val own : ${t} = ${y}§initializer late <- ${i}§end`,
    expression: `‹site›new c${i}§${X}`,
    label: `<c${i}>`,
    fields: [`given = ${x}`, `late = ${i}`, `own = ${y}`],
  }),
  (i, [, x], _, X) => ({
    declarations: `class ['a] c${i} (first : 'a) = object val held = first method held = held end`,
    expression: `‹site›new c${i} ${X}`,
    label: `<c${i}>`,
    fields: [`held = ${x}`],
  }),
  (i, [s, x], [t, y]) => ({
    declarations: `class a${i} (v : ${s}) = object val kept = v end\nclass b${i} = a${i} ${x}`,
    expression: `‹site›object§inherit b${i}§val added : ${t} = ${y}§end`,
    label: '<object>',
    fields: [`kept = ${x}`, `added = ${y}`],
  }),
  (i, [s, x]) => ({
    declarations: `class a${i} (v : ${s}) = object val kept = v end\nclass b${i} = a${i} ${x}`,
    expression: `‹site›new b${i}`,
    label: `<b${i}>`,
    fields: [`kept = ${x}`],
  }),
  (_, [, x], __, X) => ({
    expression: `let w =§‹site›Weak.create 2 in§Weak.set w 1 (Some ${X}); w`,
    label: '<weak array>',
    fields: ['cell 0 = empty', `cell 1 = ${x}`],
  }),
  (_, [, x], [t, y], X) => ({
    expression: `‹site›Ephemeron.K1.make§${X}§(${y} : ${t})`,
    label: '<ephemeron>',
    fields: [`key 0 = ${x}`, `data = ${y}`],
  }),
];

/** Each has the value of the expression that it is given. */
const SURROUNDINGS: ((e: string) => string)[] = [
  (e) => `nothing ();§${e}`,
  (e) => `nothing ();§nothing (); (* let rec; new c *)§${e}`,
  (e) => `let _ = Fun.id 1 in§${e}`,
  (e) => `let n = Fun.id 1 in§ignore n;§${e}`,
  (e) => `if Fun.id false then§failwith "no" else§(${e})`,
  (e) => `if Fun.id true then§(${e}) else§failwith "no"`,
  (e) => `match Fun.id 2 with§| 1 -> failwith "no"§| 2 ->§(${e})§| _ -> failwith "no"`,
  (e) => `try raise Exit with§Exit ->§${e}`,
  (e) => `let open Fun in§${e}`,
  (e) => `let result =§(${e}) in§nothing (); result`,
  (e) => `let inner () =§(${e}) in§inner ()`,
  (e) => `List.hd§(List.map (fun () ->§${e})§[ () ])`,
  (e) => `Fun.protect ~finally:nothing§(fun () ->§${e})`,
  (e) => `Lazy.force§(lazy§(${e}))`,
];

/** Each has the runtime call a function that makes the block, and then takes it out of `cell`. */
const viaCell = (i: number, e: string, run: string): string =>
  `let cell${i} = ref None
let make${i} () =§${e}
let store${i} () = if Option.is_none !cell${i} then cell${i} := Some (make${i} ())
${run}
let v${i} = Option.get !cell${i}`;

const CALLERS: ((i: number, e: string) => string)[] = [
  (i, e) => `let v${i} =§${e}`,
  (i, e) => `let make${i} () =§${e}\nlet v${i} = make${i} ()`,
  (i, e) => `let make${i} () =§${e}\nlet wrap${i} () =§make${i} ()\nlet v${i} = wrap${i} ()`,
  (i, e) =>
    `module F${i} () = struct let it =§${e} end\nmodule A${i} = F${i} ()\nlet v${i} = A${i}.it`,
  (i, e) =>
    viaCell(
      i,
      e,
      `let watch${i} v =§nothing ();§‹finaliser›Gc.finalise§(fun _ -> store${i} ())§v\nlet () = watch${i} (ref 0); Gc.full_major ()`,
    ),
  (i, e) =>
    viaCell(
      i,
      e,
      `let () =§‹finaliser›List.iter§(Gc.finalise_last store${i})§[ ref 0 ]\nlet () = Gc.full_major ()`,
    ),
  (i, e) =>
    viaCell(
      i,
      e,
      `let set${i} () =§‹alarm›Gc.create_alarm§store${i}\nlet () = let a = set${i} () in Gc.full_major (); Gc.delete_alarm a`,
    ),
  (i, e) =>
    viaCell(
      i,
      e,
      `let () =\n  Gc.Memprof.(start ~sampling_rate:1. { null_tracker with alloc_minor = (fun _ -> store${i} (); None) });\n  ignore (Sys.opaque_identity (ref 0));\n  Gc.Memprof.stop ()`,
    ),
];

const PRELUDE = 'type colour = Red | Green of int | Blue\nlet nothing () = ()';

const items = (maker: Maker) =>
  fc.record({
    maker: fc.constant(maker),
    x: immediates,
    y: immediates,
    surroundings: fc.array(fc.constantFrom(...SURROUNDINGS), { maxLength: 2 }),
    caller: fc.constantFrom(...CALLERS),
  });

/** Every program has each kind of block once. */
export const randomPrograms: fc.Arbitrary<RandomProgram> = fc
  .tuple(fc.tuple(...MAKERS.map(items)), fc.infiniteStream(fc.boolean()))
  .map(([chosen, breaks]) => {
    const made = chosen.map(({ maker, x, y }, i) =>
      maker(i, x, y, `(Sys.opaque_identity (${x[1]} : ${x[0]}))`),
    );
    const phrases = chosen.map(({ caller, surroundings }, i) => {
      const expression = surroundings.reduce(
        (inner, surround) => surround(inner),
        made[i].expression,
      );
      return `${made[i].declarations ?? ''}\n${caller(i, expression)}`;
    });
    const marked = [PRELUDE, ...phrases, 'let () = Gc.minor ()']
      .join('\n')
      .replace(/§/g, () => (breaks.next().value ? '\n  ' : ' '));
    const linesOf = (name: string): number[] =>
      marked.split('\n').flatMap((line, index) => (line.includes(`‹${name}›`) ? [index + 1] : []));
    return {
      source: marked.replace(/‹\w+›/g, ''),
      blocks: linesOf('site').map((line, i) => ({
        variable: `v${i}`,
        line,
        label: made[i].label,
        fields: made[i].fields,
      })),
      finalisers: linesOf('finaliser'),
      alarms: linesOf('alarm'),
    };
  });
