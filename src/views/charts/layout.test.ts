import { describe, expect, it } from 'vitest';
import { completed } from '../../app/details';
import ocaml from '../../collectors/ocaml-4/about';
import details from '../../collectors/ocaml-4/details';
import { timelineOf } from '../timeline/testing';
import { freeSizeBars, MOST_SITES, siteBars } from './bars';
import { layOutLegend, readingAt } from './legend';
import { shortenCode, wrapText } from './text';
import { promotionRates, timeChartsFor } from './time-charts';
import { layOutTimeChart, pointsInView, stepsOfInterest } from './time-layout';

const run = timelineOf(
  {
    step: [0, 10, 20, 30, 40],
    position: [0, 8, 8, 15, 20],
    heapWords: [100, 100, 200, 200, 200],
    minorWords: [0, 60, 70, 130, 200],
    youngWords: [0, 60, 6, 66, 8],
    promotedWords: [0, 0, 16, 16, 80],
    minorCollections: [0, 0, 1, 1, 3],
  },
  {
    pauses: [
      { step: 12, activity: 'minor', workWords: 16 },
      { step: 33, activity: 'sweep', workWords: 90 },
    ],
  },
);
const [heap, , pauses] = timeChartsFor([run], ocaml, completed(details));
const frame = { fromX: 0, toX: 40, widthPx: 400, heightPx: 100, remPx: 16 };

describe('charts over time', () => {
  it('divides promoted words by the words collected, leaving out those still young', () => {
    expect(promotionRates(run, 'step')).toEqual([
      { step: 20, x: 20, y: 16 / 64 },
      { step: 40, x: 40, y: 64 / 128 },
    ]);
  });

  it('charts outside memory if either run has any', () => {
    const other = timelineOf({ step: [0, 1], outsideWords: [0, 5] });
    const titles = (...runs: (typeof run)[]) =>
      timeChartsFor(runs, ocaml, completed(details)).map(({ title }) => title);
    expect(titles(run)).not.toContain('Outside the heap');
    expect(titles(run, other)).toContain('Outside the heap');
  });

  it('places a pause by position, and still knows its step', () => {
    expect(pauses.traces(run, 'position', ocaml)).toMatchObject([
      { name: 'minor', points: [{ step: 12, x: 8, y: 16 }] },
      { name: 'sweep', points: [{ step: 33, x: 15, y: 90 }] },
    ]);
  });

  it('carries a level to the edges of a zoomed range, but not past the end of its run', () => {
    const [trace] = heap.traces(run, 'step');
    const plotted = (from: number, to: number) =>
      pointsInView(trace, from, to).map(({ x, y }) => [x, y]);
    expect(plotted(15, 25)).toEqual([
      [15, 100],
      [20, 200],
      [25, 200],
    ]);
    expect(plotted(35, 90)).toEqual([
      [35, 200],
      [40, 200],
    ]);
    expect(stepsOfInterest([trace])).toEqual([0, 20]);
  });

  it('says when a reading falls between samples that differ', () => {
    const [trace] = heap.traces(run, 'step');
    const readings = [5, 10, 15, 41].map((x) => readingAt(heap, trace, x));
    expect(readings).toEqual(['100', '100', '≈100', '–']);
    expect(readingAt(heap, heap.traces(run, 'position')[0], 8)).toBe('≈200');
  });

  it('scales two runs alike, and gives each its own row of the key', () => {
    const larger = timelineOf({ step: [0, 40], heapWords: [400, 400] });
    const runs = [run, larger].map((each) => heap.traces(each, 'step'));
    const { shapes, yTicks, xAt } = layOutTimeChart(heap, runs, frame);
    expect(yTicks.map(({ text }) => text)).toEqual(['0', '200', '400']);
    const lines = shapes.filter(({ trace }) => trace.name === 'heap').map(({ line }) => line);
    expect(lines[0]).toMatch(/^M0,75.*L200,75L200,50/);
    expect(lines[1]).toMatch(/^M0,0L400,0/);
    expect([xAt(104), xAt(-9), xAt(999)]).toEqual([10, 0, 40]);
    const key = layOutLegend(heap, runs, ['A', 'B'], 12, 600);
    expect(key.map(({ label, row }) => `${row} ${label}`).join()).toBe(
      '0 A: heap,0 live,0 free,1 B: heap,1 live,1 free',
    );
  });
});

describe('charts of one step', () => {
  it('merges many small sizes without losing a word', () => {
    const exact = Array.from({ length: 17 }, (_, size) => ({
      minWords: size,
      maxWords: size,
      blocks: 1,
      words: size + 1,
    }));
    expect(freeSizeBars(exact).map(({ label, words }) => [label, words])).toEqual([
      ['fragments', 1],
      ['size 1', 2],
      ['size 2', 3],
      ['size 3–4', 9],
      ['size 5–8', 30],
      ['size 9–16', 108],
    ]);
    expect(freeSizeBars(exact.slice(3, 5)).map(({ label }) => label)).toEqual(['size 3', 'size 4']);
  });

  it('sums the smaller sites in one bar', () => {
    const sites = Array.from({ length: MOST_SITES + 2 }, (_, site) => ({
      site,
      span: { line: site + 1, from: 0, to: 1 },
      code: 'ref 0',
      blocks: 5,
      words: 10,
      reachableWords: site === 0 ? 0 : 6,
    }));
    const bars = siteBars(sites);
    expect(bars[0]).toMatchObject({ label: 'line 1: ref 0', text: '10 (all garbage)' });
    expect(bars.slice(MOST_SITES - 1)).toMatchObject([
      { label: '3 other sites', text: '30 (12 garbage)' },
    ]);
  });

  it('wraps at spaces, and shortens code between characters', () => {
    expect(wrapText('one two three', 10, 40)).toEqual(['one two', 'three']);
    expect(shortenCode('"🐫🐫🐫🐫"', 10, 25)).toBe('"🐫🐫…');
  });
});
