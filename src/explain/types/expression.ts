import { at, isDecodedBlock, listOf, tagOf, textOf, type Decoded } from './decoded';
import { typeText, type PolymorphicCase, type Type, type TypeTable } from './type';

/** The constructors of `Types.type_desc` that have arguments. */
const enum Desc {
  Variable,
  Arrow,
  Tuple,
  Named,
  Object,
  Field,
  Link,
  Substituted,
  Variant,
  Universal,
  Scheme,
  Package,
}

const enum RowField {
  Present,
  Either,
}

const enum Label {
  Labelled,
  Optional,
}

const MAX_NESTING = 64;
const MAX_METHODS = 64;
/** Among the constant constructors of `Types.field_kind`. */
const PUBLIC = 1;

function isPublic(kind: Decoded): boolean {
  for (let links = 0; links < MAX_NESTING && isDecodedBlock(kind); links++) kind = at(kind, 0);
  return kind === PUBLIC;
}

function followLinks(expression: Decoded): Decoded {
  for (let links = 0; links < 1000 && tagOf(at(expression, 0)) === Desc.Link; links++) {
    expression = at(expression, 0, 0);
  }
  return expression;
}

/** The arguments, if the expression is a named type such as `('a, int) t`. */
export function argumentsOf(expression: Decoded): Decoded[] {
  const desc = at(followLinks(expression), 0);
  return tagOf(desc) === Desc.Named ? listOf(at(desc, 1)) : [];
}

/** Reads a `Types.type_expr`, in which `parameters` are those of the declaration around it. */
export function readType(
  root: Decoded,
  table: TypeTable,
  resolve: (path: Decoded, args: Type[]) => Type,
  resolvePackage: (path: Decoded) => Type,
  parameters: readonly Decoded[] = [],
): Type {
  const known = new Map<Decoded, Type>();
  parameters.map(followLinks).forEach((each, index) => {
    if (tagOf(at(each, 0)) === Desc.Variable) known.set(each, table.parameter(index));
  });
  let variables = 0;
  let nesting = 0;

  function read(linked: Decoded): Type {
    const expression = followLinks(linked);
    let type = known.get(expression);
    if (type === undefined) {
      // A type that contains itself finds this in its own place.
      known.set(expression, table.anything);
      type = ++nesting > MAX_NESTING ? table.anything : readDesc(at(expression, 0));
      nesting--;
      known.set(expression, type);
    }
    return type;
  }

  function readDesc(desc: Decoded): Type {
    switch (tagOf(desc)) {
      case Desc.Variable:
      case Desc.Universal:
        return table.unknown(`'${String.fromCharCode(97 + (variables++ % 26))}`);
      case Desc.Arrow: {
        const label = at(desc, 0);
        const optional = tagOf(label) === Label.Optional;
        const text = isDecodedBlock(label) ? `${optional ? '?' : ''}${textOf(at(label, 0))}:` : '';
        // The compiler keeps `?x:int` as `int option`.
        const from = optional ? (argumentsOf(at(desc, 1))[0] ?? 0) : at(desc, 1);
        return table.function(text, read(from), read(at(desc, 2)));
      }
      case Desc.Tuple:
        return table.tuple(listOf(at(desc, 0)).map(read));
      case Desc.Named:
        return resolve(at(desc, 0), listOf(at(desc, 1)).map(read));
      case Desc.Object:
        return readObject(at(desc, 0));
      case Desc.Variant:
        return readRow(at(desc, 0));
      case Desc.Scheme:
        return read(at(desc, 0));
      case Desc.Package:
        return resolvePackage(at(desc, 0));
      default:
        return table.anything;
    }
  }

  /** An object's type says nothing of its layout, so only its text is kept. */
  function readObject(first: Decoded): Type {
    const methods: string[] = [];
    let rest = at(followLinks(first), 0);
    for (
      ;
      tagOf(rest) === Desc.Field && methods.length < MAX_METHODS;
      rest = at(followLinks(at(rest, 3)), 0)
    ) {
      if (isPublic(at(rest, 1)))
        methods.push(`${textOf(at(rest, 0))} : ${typeText(read(at(rest, 2)))}`);
      else methods.push('');
    }
    const parts = [...methods.filter(Boolean).sort(), ...(isDecodedBlock(rest) ? ['..'] : [])];
    return table.unknown(`< ${parts.join('; ')} >`);
  }

  /** Unification extends a row by making its `row_more` another row. */
  function readRow(first: Decoded): Type {
    const rows = new Set([first]);
    for (const row of rows) {
      const more = at(followLinks(at(row, 1)), 0);
      if (tagOf(more) === Desc.Variant) rows.add(at(more, 0));
    }
    const cases = [...rows].flatMap((row) => listOf(at(row, 0)).flatMap(readCase));
    const closed = at([...rows].at(-1)!, 2) === 1;
    return table.polymorphic(closed ? '[' : '[>', cases);
  }

  function readCase(entry: Decoded): PolymorphicCase[] {
    const field = at(entry, 1);
    if (!isDecodedBlock(field)) return [];
    // An option when present, and a list when undecided: either way the first field is the type.
    const argument = at(field, tagOf(field) === RowField.Present ? 0 : 1);
    const name = textOf(at(entry, 0));
    return [{ name, argument: isDecodedBlock(argument) ? read(at(argument, 0)) : null }];
  }

  return read(root);
}
