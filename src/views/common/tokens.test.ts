import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';

const css = readFileSync(new URL('tokens.css', import.meta.url), 'utf8');
const coloursIn = (text) =>
  Object.fromEntries([...text.matchAll(/--([\w-]+): (#\w{6});/g)].map((match) => match.slice(1)));
const light = coloursIn(css.slice(0, css.indexOf("[data-theme='dark']")));
const dark = coloursIn(css);

/** Relative luminance and contrast ratio, as WCAG 2 defines them. */
function luminance(hex) {
  const [r, g, b] = [1, 3, 5].map((at) => {
    const channel = parseInt(hex.slice(at, at + 2), 16) / 255;
    return channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}
function contrast(a, b) {
  const [low, high] = [luminance(a), luminance(b)].sort((x, y) => x - y);
  return (high + 0.05) / (low + 0.05);
}

const STATES = [
  'young',
  'forwarded',
  'white',
  'grey',
  'black',
  'blue',
  'outside',
  'used',
  'leaked',
  'suspect',
  'dead',
];
const CODE = ['keyword', 'string', 'number', 'comment', 'name'].map((kind) => `code-${kind}`);
const on = (inks, grounds) => inks.flatMap((ink) => grounds.map((ground) => [ink, ground]));

describe.each([
  ['light', light],
  ['dark', dark],
])('the %s theme', (_, colours) => {
  const below = (ratio, pairs) =>
    pairs.filter(([a, b]) => !(contrast(colours[a], colours[b]) >= ratio));

  it('gives all text a contrast of 4.5', () => {
    const pairs = [
      ...STATES.flatMap((state) => [
        [`${state}-ink`, `${state}-fill`],
        [`${state}-head-ink`, `${state}-head`],
      ]),
      ...on(
        ['ink', 'ink-soft', 'link', 'accent-text'],
        ['page', 'surface', 'surface-sunken', 'surface-hover', 'accent-wash'],
      ),
      ...on(
        ['ink', 'ink-soft', 'link'],
        ['danger-wash', 'warning-wash', 'success-wash', 'finaliser-wash', 'selection-wash'],
      ),
      ...on(CODE, ['surface', 'accent-wash', 'selection-wash', 'danger-wash']),
      ...on(['danger', 'warning', 'success', 'finaliser-text', 'outside-text'], ['surface']),
      ['leaked-ink', 'leaked-hatch'],
      ['dead-ink', 'dead-hatch'],
      ['on-accent', 'accent-solid'],
      ['finaliser-ink', 'finaliser'],
    ];
    expect(below(4.5, pairs)).toEqual([]);
  });

  it('outlines every block, and the selection, against the surface', () => {
    const lines = [...STATES.map((state) => `${state}-line`), 'selection', 'accent'];
    expect(below(3, on(lines, ['surface']))).toEqual([]);
  });

  it('keeps white lighter than grey, and grey lighter than black', () => {
    const [white, grey, black] = ['white', 'grey', 'black'].map((name) => colours[`${name}-fill`]);
    expect(luminance(white)).toBeGreaterThan(1.8 * luminance(grey));
    expect(luminance(grey)).toBeGreaterThan(8 * luminance(black));
    expect(luminance(black)).toBeLessThan(luminance(colours.surface));
  });
});
