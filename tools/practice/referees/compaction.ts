/**
 * Lays the program's text out as a row of letters, one for each word, and compacts it by deleting
 * the dead ones. The end is compared with the run's raw words.
 */
import assert from 'node:assert/strict';
import type { Move } from '../../../src/practice/core/board';
import type { Refusal } from '../../../src/practice/core/exercise';
import { plainText } from '../../../src/protocol';
import type { Referee } from '../referee';
import { fieldSpotsOf, namesIn, pointerAt, readNodes, realPlaces, shownPlaces } from './node-text';

const referee: Referee = async ({ level, program, run }) => {
  const heap = readNodes(program.source);
  const { nodes, roots, live } = heap;
  const before = [...nodes.values()].map(({ name, size }) => name.repeat(size)).join('');
  const after = [...before].filter((letter) => live.has(letter)).join('');
  const slide = (name: string): number => before.indexOf(name) - after.indexOf(name);
  const sizeOf = (name: string): number => nodes.get(name)!.size;
  const pointers = [
    ...[...roots.keys()].map((name) => `root:${name}`),
    ...[...live].flatMap((name) => fieldSpotsOf(nodes.get(name)!)),
  ];

  assert.ok(new Set([...live].map(slide).filter(Boolean)).size >= 2, 'All slide equally far.');
  if (level === 1) assert.equal(new Set([...nodes.keys()].map(sizeOf)).size, 1);
  else assert.equal(new Set([...live].map(sizeOf)).size, 3);
  if (level === 3) {
    const slides = pointers.map((spot) => slide(pointerAt(heap, spot).to));
    assert.ok(slides.includes(0) && slides.filter(Boolean).length >= 3, 'Too few pointers change.');
  }
  const real = await realPlaces(run);

  function checkAddress(name: string, typed: number, { fault, reason }: Refusal): void {
    const text = plainText(reason);
    const [subject, other] = namesIn(reason);
    assert.equal(subject, name);
    if (!live.has(name)) {
      assert.equal(fault, 'dead-block');
      if (other)
        assert.ok(!live.has(other) && nodes.get(other)!.fields.some(({ to }) => to === name));
      return;
    }
    assert.match(text, new RegExp(`^(At w|W)ord ${typed}\\b`));
    const right = after.indexOf(name);
    const liveBefore = new Set(after.slice(0, right));
    const claims: Record<string, () => boolean> = {
      'forgot-header': () =>
        typed === right - liveBefore.size &&
        liveBefore.has(other) &&
        text.includes(`${other} takes ${sizeOf(other)} words`),
      overlap: () =>
        typed < right &&
        after[typed] === other &&
        (!text.includes('now takes') ||
          text.includes(`words ${after.indexOf(other)} to ${after.lastIndexOf(other)}.`)),
      'changed-order': () =>
        text.includes('room for')
          ? live.has(other) && other > name && typed === right + sizeOf(other)
          : liveBefore.has(other) && typed === after.indexOf(other),
      'counted-dead': () =>
        other
          ? !live.has(other) && other < name && typed === right + sizeOf(other)
          : typed === before.indexOf(name),
      gap: () =>
        typed > right &&
        typed !== before.indexOf(name) &&
        text.includes(right === 0 ? 'no live block' : 'need fewer words'),
    };
    assert.ok(claims[fault](), `Untrue: ${text}`);
  }

  function checkPointer({ on, value }: Move, { fault, reason }: Refusal): void {
    const { holder, to, names } = pointerAt(heap, on!);
    if (holder && !live.has(holder)) {
      return assert.deepEqual([fault, namesIn(reason)], ['dead-pointer', [holder]]);
    }
    const there = after.at(Number(value));
    const isStale = value === before.indexOf(to);
    const lies = there ? [there] : [];
    assert.deepEqual(
      [fault, namesIn(reason)],
      isStale ? ['stale', [to, ...lies, ...names]] : ['astray', [...lies, ...names, to]],
    );
    const where = there && after.indexOf(there) === value ? 'is the start of' : 'is inside';
    const text = plainText(reason);
    assert.ok(text.includes(there ? where : 'is free'), text);
    assert.ok(text.includes(isStale ? `Word ${value} ` : `holds ${before.indexOf(to)},`), text);
  }

  return {
    isLegal(made, { act, on, value }) {
      assert.ok(made.every((move) => move.on !== on));
      assert.equal(act === 'update', made.length >= live.size);
      if (act === 'address') return value === after.indexOf(on!.at(-1)!);
      return pointers.includes(on!) && value === after.indexOf(pointerAt(heap, on!).to);
    },
    checkReason(_made, move, refusal) {
      if (move.act === 'update') checkPointer(move, refusal);
      else checkAddress(move.on!.at(-1)!, Number(move.value), refusal);
    },
    checkEnd(made, scene) {
      assert.equal(made.length, live.size + (level === 3 ? pointers.length : 0));
      const drawn = Object.entries(real).filter(([id]) => level === 3 || !id.startsWith('field'));
      assert.deepEqual(shownPlaces(scene), Object.fromEntries(drawn));
    },
  };
};

export default referee;
