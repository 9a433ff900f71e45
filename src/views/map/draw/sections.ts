import type { Palette } from '../../common';
import { CHUNK_FONT } from '../layout/chunks';
import { centreOf, grow, type Box } from '../layout/geometry';
import {
  FOLD_WIDTH,
  KEY_FONT,
  KEY_GLYPH_WIDTH,
  MARKER_MEANINGS,
  NOTE_FONT,
  TITLE_FONT,
} from '../layout/headings';
import type { ChunkMark, Heading, MarkerKind, Scene, Section } from '../layout/scene';
import { drawBlock } from './blocks';
import { paintBody, paintMinimap } from './canvas';
import { addPath, addRect, addText, joinMarks, layer, type Group } from './marks';
import { linePath, roundedPath } from './paths';

export function drawMarker(group: Group, kind: MarkerKind, line: Box): void {
  const { x, y } = line;
  group.attr('class', 'map-marker').attr('data-marker', kind);
  addPath(group, 'map-marker-halo', linePath(line, -2));
  addPath(group, 'map-marker-line', linePath(line, -2));
  if (kind !== 'trigger') addPath(group, 'map-marker-flag', `M${x - 5} ${y - 6}h10l-5 8z`);
}

function drawHeading(group: Group, heading: Heading & { fold: 'open' | 'shut' | null }): void {
  const { box, fold } = heading;
  const { y } = centreOf(box);
  group.attr('data-lit', heading.lit ? '' : null);
  if (heading.lit) addRect(group, 'map-heading-wash', grow(box, 5, -2), 5);
  if (fold) {
    const path =
      fold === 'open' ? `M${box.x + 2} ${y - 2}l4 4l4 -4` : `M${box.x + 4} ${y - 4}l4 4l-4 4`;
    addPath(group, 'map-fold', path);
  }
  addText(group, 'map-title', { x: box.x + (fold ? FOLD_WIDTH : 0), y }, heading.title, TITLE_FONT)
    .append('tspan')
    .attr('class', 'map-note')
    .attr('dx', 8)
    .attr('font-size', NOTE_FONT)
    .text(heading.note);
  for (const { kind, text, x } of heading.keys) {
    const key = group.append('g');
    key.append('title').text(MARKER_MEANINGS[kind]);
    drawMarker(key.append('g'), kind, { x: x + 4, y: y - 1, width: 0, height: 5 });
    addText(key, 'map-note', { x: x + KEY_GLYPH_WIDTH, y }, text, KEY_FONT);
  }
}

function drawChunk(group: Group, { name, style, box }: ChunkMark): void {
  group.attr('class', 'map-chunk').attr('data-style', style);
  const centre = centreOf(box);
  if (box.width > 0) addRect(group, 'map-chunk-plate', box, style === 'tick' ? 0 : 3);
  if (style === 'tick') addPath(group, 'map-chunk-tick', linePath(box, -2));
  addText(group, 'map-chunk-name', centre, name, CHUNK_FONT).attr(
    'transform',
    style === 'bracket' ? `rotate(-90 ${centre.x} ${centre.y})` : null,
  );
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
  const { heading, body, pane, foldable } = section;
  const look = { palette, spotlight: scene.spotlight };
  const fold = body ? ('open' as const) : ('shut' as const);
  joinMarks(
    layer(node, 'map-heading'),
    [{ ...heading, fold: foldable ? fold : null }],
    drawHeading,
  );

  const minimap = canvasAt(layer(node, 'map-minimap'), pane?.minimap ?? null);
  if (minimap) paintMinimap(minimap, section, look);
  const frames = pane ? [{ whole: pane.minimap, seen: pane.window }] : [];
  joinMarks(layer(node, 'map-window'), frames, (group, { whole, seen }) => {
    addRect(group, 'map-minimap-frame', whole, 0);
    addRect(group, 'map-window-halo', grow(seen, 1, 2), 2);
    addRect(group, 'map-window-frame', grow(seen, 1, 2), 2);
  });
  const painted = body && body.detail !== 'words' ? grow(body.box, 2) : null;
  const canvas = canvasAt(layer(node, 'map-canvas'), painted);
  if (canvas) paintBody(canvas, painted!, section, look);

  joinMarks(layer(node, 'map-vacant'), [section.vacant], (group, boxes) =>
    addPath(group, 'map-vacancy', boxes.map((box) => roundedPath(box, [3, 3, 3, 3])).join('')),
  );
  joinMarks(layer(node, 'map-blocks'), section.blocks, (group, shape) => {
    drawBlock(group, shape);
    group
      .attr('data-id', shape.id)
      .attr('data-area', shape.area)
      .attr('data-region', shape.region)
      .attr('data-word', shape.startWord)
      .attr('data-words', shape.words)
      .attr('data-label', shape.label);
  });
  joinMarks(layer(node, 'map-chunks'), section.chunks, drawChunk);
}

export function drawSections(parent: Group, scene: Scene, palette: Palette): void {
  parent
    .selectChildren<SVGGElement, Section>()
    .data(scene.sections, ({ area }) => area)
    .join('g')
    .attr('class', 'map-section')
    .attr('data-area', ({ area }) => area)
    .attr('data-detail', ({ body }) => body?.detail ?? 'folded')
    .attr('data-start-word', ({ view }) => view.startWord)
    .attr('data-end-word', ({ view }) => view.endWord)
    .each(function (section) {
      drawSection(this, section, scene, palette);
    });
}

export function drawMarkers(parent: Group, scene: Scene): void {
  const markers = scene.sections.flatMap((section) => section.markers);
  joinMarks(parent, markers, (group, marker) => {
    drawMarker(group, marker.kind, marker);
    group.attr('data-word', marker.word);
  });
}
