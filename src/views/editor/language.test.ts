import { expect, it } from 'vitest';
import { ocamlLanguage } from './language';

function tokens(source, name) {
  const found = [];
  ocamlLanguage.parser.parse(source).iterate({
    enter: (node) => void (node.name === name && found.push(source.slice(node.from, node.to))),
  });
  return found;
}

it('does not take a quote character for the start of a string', () => {
  const source = `let q = '"' let s = "it's" let n = '\\n'`;
  expect(tokens(source, 'string')).toEqual([`'"'`, `"it's"`, `'\\n'`]);
  expect(tokens(source, 'keyword')).toEqual(['let', 'let', 'let']);
});

it('keeps primes in names, and code in comments as comment', () => {
  expect(tokens(`f x' 'a' (* Some 'b' (* for *) *)`, 'string')).toEqual([`'a'`]);
  expect(tokens(`Gc.major (* Some *) None`, 'typeName')).toEqual(['Gc', 'None']);
  expect(tokens(`for value = format to modulo`, 'keyword')).toEqual(['for', 'to']);
});
