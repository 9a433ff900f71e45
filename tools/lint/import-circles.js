/**
 * An ESLint rule: no circle of imports may take in files of two folders. Imports of types count, and
 * so do those made on demand, which is why the usual plugins for this will not do.
 */
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';

const ENDINGS = ['', '.ts', '.tsx', '/index.ts'];

function resolve(file, specifier) {
  if (!specifier.startsWith('.')) return undefined;
  return ENDINGS.map((ending) => join(dirname(file), specifier + ending)).find(
    (path) => /\.tsx?$/.test(path) && existsSync(path),
  );
}

const known = new Map();

function importsOf(file) {
  const { mtimeMs } = statSync(file);
  if (known.get(file)?.mtimeMs !== mtimeMs) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
    known.set(file, {
      mtimeMs,
      files: importedFiles.flatMap(({ fileName }) => resolve(file, fileName) ?? []),
    });
  }
  return known.get(file).files;
}

/** The shortest chain of imports from one file to another, or null. */
function chain(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, way] of chains) {
    if (file === to) return way;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...way, next]);
  }
  return null;
}

export const noCircleAcrossFolders = {
  meta: {
    type: 'problem',
    schema: [],
    messages: { circle: 'This import leaves the folder and leads back: {{way}}.' },
  },
  create(context) {
    const { cwd, filename } = context;
    const check = ({ source }) => {
      const target = typeof source?.value === 'string' && resolve(filename, source.value);
      const way = target && dirname(target) !== dirname(filename) && chain(target, filename);
      if (!way) return;
      const data = { way: way.map((file) => relative(cwd, file)).join(' → ') };
      context.report({ node: source, messageId: 'circle', data });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
