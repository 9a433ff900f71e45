/**
 * The blocks of a `layout` program's value, worked out from its text by the rules of the OCaml
 * manual's chapter on interfacing with C. Nothing is run.
 */
import assert from 'node:assert/strict';

export interface Immediate {
  sort: 'integer' | 'constant';
  number: number;
  /** As written, with no spaces. */
  text: string;
  /** Among all the constructors of a type that the program defines. */
  place?: number;
}

export interface Boxed {
  sort: 'tuple' | 'record' | 'cell' | 'constructor' | 'string' | 'float' | 'flat';
  tag: number;
  fields: (Value | 'bytes' | 'float')[];
  text: string;
  place?: number;
  length?: number;
}

export type Value = Immediate | Boxed;

export const isBoxed = (word: Value | string): word is Boxed =>
  typeof word === 'object' && 'fields' in word;

const TOKEN = /"\w*"|'\w'|\[\||\|\]|\d+\.\d+|[\w.]+|\S/g;

const float = (number: number): Boxed => ({
  sort: 'float',
  tag: 253,
  fields: ['float'],
  text: Number.isInteger(number) ? `${number}.` : String(number),
});

function string(contents: string): Boxed {
  const fields: 'bytes'[] = ['bytes'];
  while (fields.length * 8 <= contents.length) fields.push('bytes');
  return { sort: 'string', tag: 252, fields, text: `"${contents}"`, length: contents.length };
}

const joined = (values: Value[], separator: string): string =>
  values.map(({ text }) => text).join(separator);

function list([head, ...rest]: Value[]): Value {
  if (!head) return { sort: 'constant', number: 0, text: '[]' };
  return {
    sort: 'cell',
    tag: 0,
    fields: [head, list(rest)],
    text: `[${joined([head, ...rest], ';')}]`,
  };
}

const flat = (floats: Value[], text: string): Boxed => ({
  sort: 'flat',
  tag: 254,
  fields: floats.map(() => 'float'),
  text,
});

class Evaluator {
  readonly variables = new Map<string, Value>();
  private readonly constructors = new Map<
    string,
    { number: number; arity: number; place?: number }
  >([
    ['false', { number: 0, arity: 0 }],
    ['true', { number: 1, arity: 0 }],
    ['None', { number: 0, arity: 0 }],
    ['Some', { number: 0, arity: 1 }],
  ]);
  private tokens: string[] = [];

  define(phrase: string): void {
    const [, keyword, name, body] = /^(type|let) (\w+) =(.*)$/s.exec(phrase)!;
    if (keyword === 'let') {
      this.tokens = body.match(TOKEN)!;
      this.variables.set(name, this.expression());
      assert.deepEqual(this.tokens, []);
      return;
    }
    const next = { constant: 0, other: 0 };
    body
      .split('|')
      .slice(1)
      .forEach((text, place) => {
        const [constructor, argument] = text.trim().split(' of ');
        const arity = argument ? argument.split('*').length : 0;
        this.constructors.set(constructor, {
          number: next[arity ? 'other' : 'constant']++,
          arity,
          place,
        });
      });
  }

  private take(): string {
    return this.tokens.shift()!;
  }

  private until(close: string, item = (): Value => this.expression()): Value[] {
    const items: Value[] = [];
    while (this.tokens[0] !== close) {
      if (items.length > 0) assert.match(this.take(), /[,;]/);
      items.push(item());
    }
    this.take();
    return items;
  }

  private record(): Boxed {
    const labels: string[] = [];
    const fields = this.until('}', () => {
      labels.push(this.take() + this.take());
      return this.expression();
    });
    const text = `{${fields.map((field, index) => labels[index] + field.text).join(';')}}`;
    return fields.every(({ sort }) => sort === 'float')
      ? flat(fields, text)
      : { sort: 'record', tag: 0, fields, text };
  }

  private constructed(name: string): Value {
    const { number, arity, place } = this.constructors.get(name)!;
    if (arity === 0) return { sort: 'constant', number, text: name, place };
    const argument = this.expression();
    const fields = arity > 1 ? (argument as Boxed).fields : [argument];
    return { sort: 'constructor', tag: number, fields, text: name + argument.text, place };
  }

  private expression(): Value {
    const token = this.take();
    if (this.constructors.has(token)) return this.constructed(token);
    if (/^\d+$/.test(token)) return { sort: 'integer', number: Number(token), text: token };
    if (/^\d/.test(token)) return float(Number(token));
    if (token[0] === '"') {
      assert.equal(this.take(), '^');
      return string((token + this.take()).replaceAll('"', ''));
    }
    switch (token) {
      case 'float':
        return float((this.expression() as Immediate).number);
      case 'String.make': {
        const length = Number(this.take());
        return string(this.take()[1].repeat(length));
      }
      case '{':
        return this.record();
      case '[':
        return list(this.until(']'));
      case '[|': {
        const floats = this.until('|]');
        assert.ok(floats.every(({ sort }) => sort === 'float'));
        return flat(floats, `[|${joined(floats, ';')}|]`);
      }
      case '(': {
        const fields = this.until(')');
        return fields.length === 1
          ? fields[0]
          : { sort: 'tuple', tag: 0, fields, text: `(${joined(fields, ',')})` };
      }
    }
    assert.ok(this.variables.has(token), `Unexpected: ${token}`);
    return this.variables.get(token)!;
  }
}

export function variablesOf(source: string): Map<string, Value> {
  const evaluator = new Evaluator();
  for (const phrase of source.replace(/\(\*.*\*\)/, '').split(/^(?=type|let)/m))
    evaluator.define(phrase);
  return evaluator.variables;
}

/** Depth first, and a shared block as often as it is met. */
export const blocksMet = (word: Value | string): Boxed[] =>
  isBoxed(word) ? [word, ...word.fields.flatMap(blocksMet)] : [];
