/**
 * What a name in a program may stand for in the library, judged from the text alone, since the
 * program does not compile. Where the text leaves doubt, the answer is nothing.
 *
 * `code` has been through `maskedCode`, and `at` is where the name is used.
 */
const PATH = String.raw`[A-Z][\w']*(?:\.[A-Z][\w']*)*`;

const ALIAS = new RegExp(String.raw`^\s*=\s*(?:struct\s+include\s+)?(${PATH})(\s*\((?!\*))?`);
const TOP_LEVEL_OPEN = new RegExp(String.raw`(?:^|;;\s*)(?:open!?|include)\s+(${PATH})`, 'gm');
const LOCAL_OPEN = new RegExp(String.raw`\blet\s+open!?\s+(${PATH})\s+in\b`, 'g');
const BRACKETED_OPEN = new RegExp(String.raw`(${PATH})\.[([{]`, 'g');

function isStillOpen(text: string): boolean {
  let depth = 0;
  for (const [bracket] of text.matchAll(/[()[\]{}]/g)) {
    depth += '([{'.includes(bracket) ? 1 : -1;
    if (depth === 0) return false;
  }
  return true;
}

function opensAt(code: string, at: number): RegExpExecArray[] {
  const before = code.slice(0, at);
  const itemStart = [...before.matchAll(/^(?:let|module|type|class)\b|;;/gm)].at(-1)?.index ?? 0;
  return [
    ...before.matchAll(TOP_LEVEL_OPEN),
    ...[...before.matchAll(LOCAL_OPEN)].filter(({ index }) => index >= itemStart),
    ...[...before.matchAll(BRACKETED_OPEN)].filter(
      ({ index }) => index >= itemStart && isStillOpen(before.slice(index)),
    ),
  ];
}

/** The last place where the program gives a module this name: a definition or a parameter. */
function bindingOf(name: string, code: string, at: number): RegExpExecArray | undefined {
  const binders = String.raw`\b(?:module(?:\s+rec)?|and)\s+${name}(?![\w'.])|\(\s*${name}(?=\s*:)`;
  const all = [...code.slice(0, at).matchAll(new RegExp(binders, 'g'))];
  // `module String = F (String)` does not yet mean itself.
  return all.findLast(({ index, 0: binder }) => {
    const between = code.slice(index + binder.length, at);
    return (
      !/^\s*=[\s\w'.(]*$/.test(between) || /\b[a-z]/.test(between.replace(/struct\s+include/, ''))
    );
  });
}

/** The paths from `Stdlib` that `path` may stand for. `opens` is false within an `open` itself. */
export function libraryPaths(path: string, code: string, at: number, opens = true): string[] {
  const [head, ...rest] = path.split('.');
  const binding = /^[A-Z][\w']*$/.test(head) ? bindingOf(head, code, at) : undefined;
  if (binding !== undefined) {
    const alias = ALIAS.exec(code.slice(binding.index + binding[0].length));
    if (alias === null) return [];
    const applied = alias[2] === undefined ? '' : '()';
    const origins = libraryPaths(alias[1], code, binding.index, opens);
    return origins.map((origin) => [origin + applied, ...rest].join('.'));
  }
  const opened = (opens ? opensAt(code, at) : []).flatMap(({ 1: name, index }) =>
    libraryPaths(name, code, index, false),
  );
  const paths = [path, ...opened.map((module) => `${module}.${path}`)];
  return paths.map((each) => each.replace(/^Stdlib\./, ''));
}
