import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MARK_KINDS } from '../../protocol';
import { layOutHeap } from './heap-layout';
import { layOutBands, layOutMarks, stepAtX, xOfStep } from './layout';
import { FEWEST_STEPS, followStep, panRange, zoomRange, type StepRange } from './range';
import { timelineOf } from './testing';

const seeded = { seed: 4, numRuns: 200 };
const track = { from: 0, to: 100, widthPx: 1000 };

describe('the strips', () => {
  it('centres a band on its steps, and cuts it to the range', () => {
    const timeline = timelineOf(
      { step: [0, 100] },
      {
        bands: [
          { from: 0, to: 10, activity: 'program' },
          { from: 10, to: 11, activity: 'minor' },
          { from: 11, to: 101, activity: 'program' },
        ],
      },
    );
    expect(layOutBands(timeline, track)).toEqual([
      { activity: 'program', path: 'M0.0,0H95.0V1H0.0zM105.0,0H1000.0V1H105.0z' },
      { activity: 'minor', path: 'M95.0,0H105.0V1H95.0z' },
    ]);
    const zoomed = layOutBands(timeline, { from: 50, to: 70, widthPx: 100 });
    expect(zoomed).toEqual([{ activity: 'program', path: 'M0.0,0H100.0V1H0.0z' }]);
  });

  it('holds the heap at its size until the step at which it grows', () => {
    const timeline = timelineOf({ step: [0, 40, 100], heapWords: [100, 200, 200] });
    expect(layOutHeap(timeline, track, 200).heapPath).toMatch(/^M0,0.5L400,0.5L400,0L1000,0/);
  });

  it('turns a place back into its step, and copes with a run of one step', () => {
    expect(stepAtX(track, xOfStep(track, 37) + 4)).toBe(37);
    expect([stepAtX(track, -50), stepAtX(track, 5000)]).toEqual([0, 100]);
    expect(xOfStep({ from: 0, to: 0, widthPx: 100 }, 0)).toBe(0);
  });

  it('puts a finaliser beside an alarm, and lets both stand for a lesser mark', () => {
    const marks = (['finaliser', 'alarm', 'cycle'] as const).map((kind, index) => ({
      kind,
      step: 50 + index,
      count: 1,
    }));
    const placed = layOutMarks(timelineOf({ step: [0, 100] }, { marks }), track, 30);
    expect(placed).toMatchObject([
      { kind: 'finaliser', step: 50, xPx: 480, hidden: [] },
      { kind: 'alarm', step: 51, xPx: 510, hidden: [{ kind: 'cycle' }] },
    ]);
  });

  it('never overlaps marks, and never loses one', () => {
    const mark = fc.record({
      kind: fc.constantFrom(...MARK_KINDS),
      step: fc.nat(100),
      count: fc.constant(1),
    });
    const law = fc.property(fc.array(mark, { maxLength: 80, size: 'max' }), (marks) => {
      const placed = layOutMarks(timelineOf({ step: [0, 100] }, { marks }), track, 25);
      const xs = placed.map(({ xPx }) => xPx).sort((a, b) => a - b);
      expect(xs.filter((x, index) => x - xs[index - 1] < 24.9)).toEqual([]);
      expect(placed.flatMap((each) => [each, ...each.hidden])).toHaveLength(marks.length);
    });
    fc.assert(law, seeded);
  });
});

describe('the range', () => {
  it('zooms about a step, and back out to the whole run', () => {
    const half = zoomRange(null, 2, 800, 1000);
    expect(half).toEqual({ from: 400, to: 900 });
    expect(zoomRange(half, 0.5, 800, 1000)).toBeNull();
    expect(zoomRange(null, 2, 5, FEWEST_STEPS)).toBeNull();
    expect(zoomRange({ from: 0, to: 20 }, 0.99, 0, 1000)).toEqual({ from: 0, to: 21 });
  });

  it('turns a page when the playhead leaves it', () => {
    const range = { from: 100, to: 200 };
    expect(followStep(range, 200, 1000)).toBe(range);
    expect(followStep(range, 201, 1000)).toEqual({ from: 191, to: 291 });
    expect(followStep(range, 99, 1000)).toEqual({ from: 9, to: 109 });
    expect(followStep(range, 120, 150)).toEqual({ from: 50, to: 150 });
  });

  it('stays inside the run through any zooming, panning and following', () => {
    const unit = fc.double({ min: 0, max: 1, noNaN: true });
    const moves = fc.array(fc.tuple(unit, unit, unit));
    const law = fc.property(fc.nat(1e9), moves, (lastStep, list) => {
      let range: StepRange | null = null;
      for (const [zoom, pan, at] of list) {
        const step = Math.round(at * lastStep);
        range = zoomRange(range, 2 ** (zoom * 12 - 3), step, lastStep);
        range = followStep(panRange(range, pan * 4 - 2, lastStep), step, lastStep);
        if (!range) continue;
        const ordered = [0, range.from, step, range.to, lastStep];
        expect(ordered.toSorted((a, b) => a - b)).toEqual(ordered);
        expect(range.to - range.from).toBeGreaterThanOrEqual(FEWEST_STEPS);
      }
    });
    fc.assert(law, seeded);
  });
});
