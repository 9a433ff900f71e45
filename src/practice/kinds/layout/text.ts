/** A value as it would be written. The run's labels would show a list's cells, which are asked for. */
import type { Field, Key } from './key';

const MAX_DEPTH = 4;
const MAX_LETTERS = 30;

function elementsOf(key: Key, first: number, write: (field: Field) => string): string[] {
  const seen: number[] = [];
  const elements: string[] = [];
  for (let index = first; !seen.includes(index);) {
    seen.push(index);
    const [head, tail] = key[index].fields;
    elements.push(write(head));
    if (tail.holds !== 'pointer') return elements;
    if (key[tail.target].form !== 'cell') break;
    index = tail.target;
  }
  return [...elements, '…'];
}

function written(key: Key, index: number, depth: number, usesVariables: boolean): string {
  const { form, label, name, fields } = key[index];
  if (form === 'string' || form === 'float') return label;
  const write = (field: Field): string => {
    if (field.holds !== 'pointer') return field.text;
    const { variable } = key[field.target];
    if (usesVariables && variable !== null) return variable;
    return depth === 0 ? '…' : written(key, field.target, depth - 1, usesVariables);
  };
  if (form === 'cell') return `[${elementsOf(key, index, write).join('; ')}]`;
  const parts = fields.map(write);
  const named = `{${parts.map((part, place) => `${fields[place].name} = ${part}`).join('; ')}}`;
  const isBare = parts.length === 1 && /^([^\s-]+|[([{"].*)$/.test(parts[0]);
  const argument = isBare ? parts[0] : `(${parts.join(', ')})`;
  switch (form) {
    case 'tuple':
      return argument;
    case 'reference':
      return `ref ${argument}`;
    case 'constructor':
      return `${name} ${fields[0].name === null ? argument : named}`;
    case 'record':
    case 'floatRecord':
      return named;
    case 'array':
    case 'floatArray':
      return `[|${parts.join('; ')}|]`;
  }
}

export const wholeText = (key: Key, index: number): string => written(key, index, MAX_DEPTH, false);

/** Whole if there is room; else with the program's names for it or its parts; else less deep. */
export function blockText(key: Key, index: number, maxLetters = MAX_LETTERS): string {
  const short = [
    wholeText(key, index),
    written(key, index, MAX_DEPTH, true),
    key[index].variable,
  ].find((text) => text !== null && text.length <= maxLetters);
  if (short) return short;
  let text = '';
  for (let depth = MAX_DEPTH; depth >= 0; depth--) {
    text = written(key, index, depth, true);
    if (text.length <= maxLetters) return text;
  }
  return `${text.slice(0, maxLetters - 1)}…`;
}

export const fieldText = (key: Key, field: Field, maxLetters?: number): string =>
  field.holds === 'pointer' ? blockText(key, field.target, maxLetters) : field.text;
