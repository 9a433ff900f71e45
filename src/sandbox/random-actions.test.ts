import { describe, expect, it } from 'vitest';
import { COLLECTORS } from '../collectors/choice';
import { Random } from '../practice/core/random';
import { replayOf } from '../replay/testing';
import { planOf } from './actions';
import { FIRST_TEXT, withLine } from './program';
import { holdersOf, readScene } from './scene';

/** The heap by the textbook, which knows nothing of paths or of OCaml. */
class Model {
  pointers = new Map([['x', null]]);
  made = [];
  /** What counting has not freed. */
  counted = new Set();
  /** What no full collection has freed. */
  traced = new Set();

  targetsOf(owner) {
    return [...this.pointers]
      .filter(([holder]) => (holder.includes('.') ? holder.split('.')[0] : null) === owner)
      .flatMap(([, to]) => to ?? []);
  }

  reachable() {
    const found = new Set(this.targetsOf(null));
    for (const block of found) this.targetsOf(block).forEach((to) => found.add(to));
    return [...found].sort();
  }

  holders() {
    const alive = this.reachable();
    return [...this.pointers.keys()].filter(
      (name) => !name.includes('.') || alive.includes(name[0]),
    );
  }

  countOf(block, among = this.counted) {
    const pointers = [null, ...among].flatMap((owner) => this.targetsOf(owner));
    return pointers.filter((to) => to === block).length;
  }

  apply({ kind, holder, block, extent }) {
    if (kind === 'root')
      this.pointers.set('xyzw'[this.holders().filter((h) => !h[1]).length], null);
    if (kind === 'cut') this.pointers.set(holder, null);
    if (kind === 'point') this.pointers.set(holder, block);
    if (kind === 'block') {
      const name = 'abcdefghijklmnopqrstuv'[this.made.length];
      this.made.push(name);
      this.counted.add(name);
      this.traced.add(name);
      this.pointers.set(holder, name).set(`${name}.left`, null).set(`${name}.right`, null);
    }
    if (extent === 'full') this.traced = new Set(this.reachable());
    for (let dead; (dead = [...this.counted].find((each) => this.countOf(each) === 0));) {
      this.counted.delete(dead);
    }
  }

  facts() {
    return {
      alive: this.reachable(),
      pointers: Object.fromEntries(this.holders().map((name) => [name, this.pointers.get(name)])),
      counts: Object.fromEntries([...this.counted].map((name) => [name, this.countOf(name)])),
      traced: [...this.traced],
    };
  }
}

const KINDS = 'block block block block block point point point cut cut cut root minor'.split(' ');

function randomAction(kind, model, random) {
  const holders = model.holders();
  const full = holders.filter((name) => model.pointers.get(name) !== null);
  const empty = holders.filter((name) => !full.includes(name));
  const holder = random.pick(empty.length > 0 && random.chance(85) ? empty : holders);
  const blocks = model.reachable().filter((name) => name !== model.pointers.get(holder));
  if (kind === 'cut' && full.length > 0) return { kind, holder: random.pick(full) };
  if (kind === 'point' && blocks.length > 0) return { kind, holder, block: random.pick(blocks) };
  if (kind === 'root') return { kind };
  return kind === 'minor' || kind === 'full'
    ? { kind: 'collect', extent: kind }
    : { kind: 'block', holder };
}

const sizeOf = (counts) => Object.keys(counts).length;

/** Actions that end in a collection, which meets live blocks, a cycle and other garbage. */
function history(random) {
  const draw = () => {
    const model = new Model();
    return [...random.shuffled(KINDS), 'full'].map((kind) => {
      const action = randomAction(kind, model, random);
      model.apply(action);
      return { action, ...model.facts() };
    });
  };
  return random.until(draw, (moments) => {
    const { alive, counts, traced } = moments.at(-2);
    const isMixed = sizeOf(counts) > alive.length + 1 && traced.length > sizeOf(counts);
    return alive.length >= 2 && isMixed && traced.length <= 9;
  });
}

const CHOICES = COLLECTORS.flatMap(({ name, release, settings }) =>
  settings.length === 0
    ? [{ collector: name, ocaml: release }]
    : settings.flatMap(({ key, choices }) =>
        choices.map(({ value }) => ({ collector: name, collectorSettings: { [key]: value } })),
      ),
);

const sceneOf = async (source, choice) => readScene(await replayOf(source, choice), source);

function check(scene, choice, { action, alive, pointers, counts, traced }, source) {
  const about = `${JSON.stringify(choice)}\n${source}`;
  const namesOf = (isWanted) => scene.blocks.filter(isWanted).map(({ name }) => name);
  const present = namesOf(() => true);
  expect(
    namesOf(({ isGarbage }) => !isGarbage),
    about,
  ).toEqual(alive);
  const reached = holdersOf(scene).filter(({ code }) => code !== null);
  expect(Object.fromEntries(reached.map(({ name, to }) => [name, to])), about).toEqual(pointers);
  if (choice.collectorSettings?.cycles === 'leak') {
    const shown = scene.blocks.map(({ name, count }) => [name, Number(count.text)]);
    expect(Object.fromEntries(shown), about).toEqual(counts);
    expect(
      namesOf(({ state }) => state !== 'leaked'),
      about,
    ).toEqual(alive);
  } else if (action.extent === 'full') {
    expect(present, about).toEqual(alive);
  } else {
    const possible = choice.collector === 'reference-counting' ? Object.keys(counts) : traced;
    expect(possible, about).toEqual(expect.arrayContaining(present));
  }
  if (choice.collector === 'ocaml' && action.kind === 'collect') {
    expect(
      namesOf(({ age }) => age === 'old'),
      about,
    ).toEqual(present);
  }
}

describe('random actions', () => {
  const seeds = Array.from({ length: Number(process.env.SANDBOX_SEEDS ?? 1) }, (_, at) => at + 1);

  it.each(seeds)('leave the model’s heap, from seed %i', { timeout: 120_000 }, async (seed) => {
    const random = new Random(`sandbox ${seed}`);
    const moments = history(random);
    const choices = random.shuffled(CHOICES);
    let source = FIRST_TEXT;
    let scene = await sceneOf(source, {});
    // Each line is written from the heap under one collector, and then run under the next.
    for (const [index, moment] of moments.entries()) {
      source = withLine(source, planOf(moment.action, scene, source).line);
      const isLast = index === moments.length - 1;
      for (const choice of isLast ? choices : [choices[index % choices.length]]) {
        scene = await sceneOf(source, choice);
        check(scene, choice, moment, source);
      }
    }
  });
});
