import { describe, expect, it } from 'vitest';
import { overlaps } from './geometry';
import { layOutRoots } from './roots';

const root = (name, kind, target = 7) => ({
  key: name,
  name,
  kind,
  text: target ? 'Tea 1' : '18',
  target,
  address: 0,
});
const group = (title, kind, roots) => ({ key: title, title, kind, roots, span: null, hidden: 0 });
const texts = ({ pills }) => pills.map(({ text }) => text);

const many = [
  group(
    'globals',
    'globals',
    Array.from({ length: 40 }, (_, n) => root(`global${n}`, 'global')),
  ),
  group('outer', 'frame', [root('far', 'local')]),
  group('inner', 'frame', [root('near', 'local')]),
];

const usual = {
  height: 400,
  scrollTop: 0,
  expanded: false,
  followed: new Set(),
  subjects: new Set(),
  subjectBlocks: new Set(),
  selection: null,
};

it('gives each group with a root a card, which says what each root holds', () => {
  const groups = [
    group('idle', 'frame', []),
    group('build', 'frame', [root('mine', 'local'), root('i', 'local', 0)]),
  ];
  const { cards, pills } = layOutRoots(groups, { ...usual, width: 1000 });
  expect(cards).toHaveLength(1);
  expect(pills.map(({ text, value, dot }) => [text, value?.text, dot !== null])).toEqual([
    ['build', undefined, false],
    ['mine', 'Tea 1', true],
    ['i', ' = 18', false],
  ]);
});

describe.each([
  ['column', 1000],
  ['band', 390],
])('the %s of roots', (form, width) => {
  const layOut = (groups, options) => layOutRoots(groups, { ...usual, width, ...options });

  it('leaves the heap as much room with many roots as with none, and counts those left out', () => {
    const roots = layOut(many);
    expect(roots.form).toBe(form);
    expect(roots.rest).toEqual(layOut([]).rest);
    expect(roots.box.y + roots.box.height).toBeLessThanOrEqual(usual.height);
    const shown = roots.pills.filter(({ style }) => style === 'root').length;
    expect(texts(roots).at(-1)).toBe(`${42 - shown} more`);
    expect(texts(roots)).toContain('near');
    expect(texts(roots)).not.toContain('far');
  });

  it('never leaves out the step’s root or a subject, however low the view', () => {
    const subjects = new Set(['global0', 'global1', 'global2', 'global3']);
    const { pills } = layOut(many, { height: 100, followed: new Set(['far']), subjects });
    expect(pills.filter(({ lit }) => lit).map(({ text }) => text)).toEqual([...subjects, 'far']);
  });

  it('brings a root out of folded frames when it holds the selected block', () => {
    const folded = group('library', 'folded', [root('a', 'library', 1), root('b', 'library', 2)]);
    expect(texts(layOut([folded], { selection: 2 })).slice(-2)).toEqual(['b', '1 more']);
  });

  it('shows them all on request, apart and inside their box', () => {
    const { pills, box } = layOut(many, { expanded: true });
    expect(pills.filter(({ style }) => style === 'root')).toHaveLength(42);
    for (const pill of pills) {
      expect(pill.box.x + pill.box.width).toBeLessThanOrEqual(box.x + box.width);
      expect(pill.box.y + pill.box.height).toBeLessThanOrEqual(box.y + box.height);
      expect(pills.filter((other) => overlaps(pill.box, other.box))).toEqual([pill]);
    }
  });
});

it('keeps the line for calls that are folded between two others', () => {
  const groups = [
    group('upto', 'frame', [root('outermost', 'local', 0)]),
    group('99 more calls of upto', 'folded', []),
    group('upto ', 'frame', [root('innermost', 'local', 0)]),
    group('library, 2 frames', 'folded', []),
  ];
  const shown = texts(layOutRoots(groups, { ...usual, width: 1200 }));
  expect(shown).toContain('99 more calls of upto');
  expect(shown).not.toContain('library, 2 frames');
});
