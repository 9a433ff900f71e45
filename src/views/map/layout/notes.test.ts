import { describe, expect, it } from 'vitest';
import ocaml from '../../../collectors/ocaml-4';
import { startReplay } from '../../../replay/testing';
import { overlaps } from './geometry';
import { layOutLegend } from './legend';
import { BLOCK_SIZES } from './metrics';
import { shownIn } from './shown';
import { boxOfName } from './tags';
import { blocksIn, scenesOf } from './testing';

/** The end of a short run, under OCaml's collector with a note put on every block. */
async function snapshotWith(noteOf) {
  const view = (gc, recording) => Object.assign(ocaml.view(gc, recording), { noteOf });
  const source = 'let cell = ref 1\nlet pair = (cell, Array.make 12 cell)';
  const replay = startReplay(source, {}, { collector: { ...ocaml, view } });
  const { programEnd } = await replay.waitFor('end');
  return replay.snapshot(programEnd, { graph: {} });
}

const valuesIn = (scene) =>
  blocksIn(scene).filter(({ holds, area }) => holds === 'value' && area !== 'library');

describe('a collector’s note', async () => {
  const note = { text: '12', name: 'reference count' };
  const snapshot = await snapshotWith(() => note);

  it.each(BLOCK_SIZES)('lies on a %s block, clear of its name', (size) => {
    const blocks = valuesIn(scenesOf([snapshot], { size })[0]);
    expect(blocks.length).toBeGreaterThanOrEqual(3);
    for (const { plate, pieces, texts } of blocks) {
      const { x, y, width, height } = plate.box;
      const piece = pieces.find((each) => overlaps(each, plate.box));
      expect(plate.text).toBe('12');
      expect(Math.min(x - piece.x, piece.x + piece.width - x - width)).toBeGreaterThan(0);
      expect(Math.min(y - piece.y, piece.y + piece.height - y - height)).toBeGreaterThan(0);
      const names = texts.filter(({ role }) => role === 'label').map(boxOfName);
      expect(names.filter((name) => overlaps(name, plate.box))).toEqual([]);
    }
  });

  it('is named once in the legend, and goes with the graph’s blocks', () => {
    const entries = layOutLegend(snapshot.description, shownIn(scenesOf([snapshot])[0]), 1000);
    expect(entries.filter(({ text }) => text === 'reference count')).toHaveLength(1);
    expect(snapshot.graph.nodes.map(({ block }) => block.note)).toContainEqual(note);
  });

  it('gives a new address as a word of the heap', async () => {
    const staying = await snapshotWith((block) => ({ destination: block }));
    const blocks = valuesIn(scenesOf([staying])[0]);
    expect(blocks.length).toBeGreaterThanOrEqual(3);
    for (const { plate, startWord } of blocks) expect(plate.text).toBe(`→${startWord}`);
  });
});
