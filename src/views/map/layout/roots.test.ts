import { describe, expect, it } from 'vitest';
import { overlaps } from './geometry';
import { layOutRoots } from './roots';

const root = (name, kind, target = 7) => ({
  key: name,
  name,
  kind,
  text: '18',
  target,
  address: 0,
});
const group = (title, kind, roots) => ({ key: title, title, kind, roots, span: null, hidden: 0 });
const options = { width: 500, expanded: false, followed: new Set(), selection: null };
const texts = (band) => band.pills.map(({ text }) => text);

const many = [
  group(
    'globals',
    'globals',
    Array.from({ length: 40 }, (_, n) => root(`global${n}`, 'global')),
  ),
  group('outer', 'frame', [root('far', 'local')]),
  group('inner', 'frame', [root('near', 'local')]),
];

describe('the roots', () => {
  it('spells out integers, dots pointers, and folds the library to one pill', () => {
    const band = layOutRoots(
      [
        group('build', 'frame', [root('keep', 'local'), root('i', 'local', 0)]),
        group('library, 3 frames', 'folded', [root('a temporary', 'library')]),
      ],
      options,
    );
    expect(texts(band)).toEqual(['build', 'keep', 'i = 18', 'library, 3 frames']);
    expect(band.pills.map(({ dot }) => dot !== null)).toEqual([false, true, false, false]);
  });

  it('is as tall with many roots as with none, and counts those it leaves out', () => {
    const band = layOutRoots(many, options);
    expect(band.box).toEqual(layOutRoots([], options).box);
    const shown = band.pills.filter(({ style }) => style === 'root').length;
    expect(texts(band).at(-1)).toBe(`${42 - shown} more`);
    expect(texts(band)).toContain('near');
    expect(texts(band)).not.toContain('far');
  });

  it('never leaves out the root that the step follows', () => {
    const band = layOutRoots(many, { ...options, followed: new Set(['far']) });
    expect(band.pills.find(({ text }) => text === 'far').lit).toBe('step');
  });

  it('brings a root out of folded frames when it holds the selected block', () => {
    const folded = group('library', 'folded', [root('a', 'library', 1), root('b', 'library', 2)]);
    expect(texts(layOutRoots([folded], { ...options, selection: 2 }))).toEqual(['library', 'b']);
  });

  it('shows them all on request, side by side and inside the band', () => {
    const { pills, box } = layOutRoots(many, { ...options, expanded: true });
    expect(pills.filter(({ style }) => style === 'root')).toHaveLength(42);
    for (const pill of pills) {
      expect(pill.box.x + pill.box.width).toBeLessThanOrEqual(box.x + box.width);
      expect(pill.box.y + pill.box.height).toBeLessThanOrEqual(box.y + box.height);
      expect(pills.filter((other) => overlaps(pill.box, other.box))).toEqual([pill]);
    }
  });
});
