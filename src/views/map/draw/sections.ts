import { subjectKey } from '../../../app/subjects';
import type { Cursor } from '../../../protocol';
import { formatCount, type Palette } from '../../common';
import { CHUNK_FONT } from '../layout/chunks';
import { centreOf, grow, type Box } from '../layout/geometry';
import type { Strip } from '../layout/grid';
import { FOLD_WIDTH, NOTE_FONT, NOTE_GAP, QUIET_FONT, TITLE_FONT } from '../layout/headings';
import type { ChunkMark, Heading, LabelPlate, Scene, Section } from '../layout/scene';
import { textWidth } from '../layout/text';
import { drawBlock, drawGap } from './blocks';
import { paintBody, paintMinimap } from './canvas';
import { addPath, addRect, addText, joinMarks, layer, type Group } from './marks';
import { linePath } from './paths';

const FOLD_FONT = 11;
const FOLD_PADDING = 8;
const LABEL_RADIUS = 3;
/** How far a cursor's line reaches beyond its row. */
const MARKER_OVERSHOOT = 2;
const MARKER_FLAG = { width: 12, height: 9 };
const WASH = { x: 5, y: -2.5, radius: 5 };

export function drawMarker(group: Group, look: Cursor['look'], line: Box): void {
  const { x, y } = line;
  group.attr('class', 'map-marker').attr('data-look', look);
  addPath(group, 'map-marker-halo', linePath(line, -MARKER_OVERSHOOT));
  addPath(group, 'map-marker-line', linePath(line, -MARKER_OVERSHOOT));
  if (look === 'limit') return;
  const { width, height } = MARKER_FLAG;
  const tip = `M${x} ${y + MARKER_OVERSHOOT}`;
  addPath(group, 'map-marker-flag', `${tip}l${-width / 2} ${-height}h${width}z`);
}

function drawHeading(group: Group, { area, box, title, note, fold, lit, subject }: Heading): void {
  const { y } = centreOf(box);
  group.attr('data-lit', lit ? 'step' : subject ? 'subject' : null);
  if (lit || subject) addRect(group, 'map-heading-wash', grow(box, WASH.x, WASH.y), WASH.radius);
  if (fold) {
    const path =
      fold === 'open' ? `M${box.x + 2} ${y - 2}l4 4l4 -4` : `M${box.x + 4} ${y - 4}l4 4l-4 4`;
    addPath(group, 'map-fold', path);
  }
  const at = { x: box.x + (fold ? FOLD_WIDTH : 0), y };
  const text =
    fold === 'shut'
      ? addText(group, 'map-note', at, title, QUIET_FONT)
      : addText(group, 'map-title', at, title, TITLE_FONT);
  text.attr('data-names', subjectKey({ kind: 'area', area }));
  if (note === '') return;
  text
    .append('tspan')
    .attr('class', 'map-note')
    .attr('dx', NOTE_GAP)
    .attr('font-size', NOTE_FONT)
    .text(note);
}

/** A dotted rule, broken by the number of words that it stands for. */
function drawFold(group: Group, strip: Strip): void {
  const text = `${formatCount(strip.endWord - strip.startWord, 'word')} folded`;
  const centre = centreOf(strip);
  if (strip.height < FOLD_FONT) {
    return addPath(group, 'map-fold-rule', `M${strip.x} ${centre.y}h${strip.width}`);
  }
  const rule = (strip.width - textWidth(text, FOLD_FONT, 'sans')) / 2 - FOLD_PADDING;
  const rules = `M${strip.x} ${centre.y}h${rule}M${strip.x + strip.width} ${centre.y}h${-rule}`;
  addPath(group, 'map-fold-rule', rules);
  addText(group, 'map-chunk-name', centre, text, FOLD_FONT);
}

function drawChunk(group: Group, { name, style, box }: ChunkMark): void {
  group.attr('class', 'map-chunk').attr('data-style', style);
  const centre = centreOf(box);
  if (box.width > 0) addRect(group, 'map-chunk-plate', box, style === 'tick' ? 0 : 3);
  if (style !== 'bracket')
    addPath(group, 'map-chunk-tick', linePath(box, style === 'tick' ? -2 : 0));
  addText(group, 'map-chunk-name', centre, name, CHUNK_FONT).attr(
    'transform',
    style === 'bracket' ? `rotate(-90 ${centre.x} ${centre.y})` : null,
  );
}

function drawLabel(group: Group, { box, label, lines }: LabelPlate): void {
  group.attr('class', 'map-label').attr('data-look', label.look);
  addRect(group, 'map-label-plate', box, LABEL_RADIUS);
  for (const line of lines) {
    addText(
      group,
      line.isTitle ? 'map-label-title' : 'map-label-remark',
      line,
      line.text,
      line.fontSize,
    );
  }
}

/** A canvas that lies in the picture at `box`, if there is one. */
function canvasAt(parent: Group, box: Box | null): HTMLCanvasElement | null {
  return parent
    .selectChildren<SVGForeignObjectElement, Box>()
    .data(box ? [box] : [])
    .join((enter) => enter.append('foreignObject').call((each) => each.append('xhtml:canvas')))
    .attr('x', ({ x }) => x)
    .attr('y', ({ y }) => y)
    .attr('width', ({ width }) => width)
    .attr('height', ({ height }) => height)
    .select<HTMLCanvasElement>('canvas')
    .node();
}

function drawSection(node: SVGGElement, section: Section, scene: Scene, palette: Palette): void {
  const { heading, body, pane } = section;
  const look = { palette, states: scene.states, spotlight: scene.spotlight };
  joinMarks(layer(node, 'map-heading'), [heading], drawHeading);

  const minimap = canvasAt(layer(node, 'map-minimap'), pane?.minimap ?? null);
  if (minimap) paintMinimap(minimap, section, look);
  const frames = pane ? [{ whole: pane.minimap, seen: pane.window }] : [];
  joinMarks(layer(node, 'map-window'), frames, (group, { whole, seen }) => {
    addRect(group, 'map-minimap-frame', whole, 0);
    if (!seen) return;
    addRect(group, 'map-window-halo', grow(seen, 1, 2), 2);
    addRect(group, 'map-window-frame', grow(seen, 1, 2), 2);
  });
  const painted = body && body.detail !== 'words' ? grow(body.box, 2) : null;
  const canvas = canvasAt(layer(node, 'map-canvas'), painted);
  if (canvas) paintBody(canvas, painted!, section, look);

  const folds = body?.grid.strips.filter(({ kind }) => kind === 'fold') ?? [];
  joinMarks(layer(node, 'map-folds'), folds, drawFold);
  joinMarks(layer(node, 'map-ruler'), section.ruler, (group, mark) => {
    addText(group, 'map-word-number', mark, mark.text, mark.fontSize);
  });
  joinMarks(layer(node, 'map-gaps'), section.gaps, drawGap);
  joinMarks(layer(node, 'map-blocks'), section.blocks, (group, shape) => {
    drawBlock(group, shape, true);
    group
      .attr('data-id', shape.id)
      .attr('data-area', shape.area)
      .attr('data-region', shape.region)
      .attr('data-word', shape.startWord)
      .attr('data-words', shape.words)
      .attr('data-label', shape.label);
  });
  joinMarks(layer(node, 'map-labels'), section.labels, drawLabel);
  joinMarks(layer(node, 'map-chunks'), section.chunks, drawChunk);
}

export function drawSections(parent: Group, scene: Scene, palette: Palette): void {
  parent
    .selectChildren<SVGGElement, Section>()
    .data(scene.sections, ({ area }) => area)
    .join('g')
    .attr('class', 'map-section')
    .attr('data-area', ({ area }) => area)
    .attr('data-detail', ({ body, view }) =>
      body && view.digest ? 'digest' : (body?.detail ?? 'folded'),
    )
    .attr('data-start-word', ({ view }) => view.startWord)
    .attr('data-end-word', ({ view }) => view.endWord)
    .each(function (section) {
      drawSection(this, section, scene, palette);
    });
}

export function drawMarkers(parent: Group, scene: Scene): void {
  const markers = scene.sections.flatMap((section) => section.markers);
  joinMarks(parent, markers, (group, marker) => {
    drawMarker(group, marker.look, marker);
    group.attr('data-marker', marker.key).attr('data-word', marker.word);
  });
}
