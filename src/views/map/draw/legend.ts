import { blankPicture } from '../layout/blocks';
import { centreOf } from '../layout/geometry';
import { LEGEND_FONT, SAMPLE_FONT, SAMPLE_GAP, type LegendEntry } from '../layout/legend';
import type { ArrowShape, BlockPicture } from '../layout/scene';
import { drawBadge, drawBlock, drawPlate } from './blocks';
import { addRect, addText, joinMarks, layer, type Group } from './marks';
import { drawArrow } from './overlay';
import { drawMarker } from './sections';

const SAMPLE_RADIUS = 4;

function drawSample(group: Group, { sample, box }: LegendEntry): void {
  const centre = centreOf(box);
  const block = (changes: Partial<BlockPicture>): void => {
    const piece = { ...box, openStart: false, openEnd: false };
    drawBlock(group, { ...blankPicture('white', [piece]), ...changes });
  };
  switch (sample.kind) {
    case 'state':
      return block({ look: sample.look });
    case 'garbage':
      return block({ faded: 'garbage' });
    case 'header':
      return block({
        header: box,
        texts: [{ ...centre, text: '2', fontSize: SAMPLE_FONT, role: 'header' }],
      });
    case 'pointer':
      return block({ dots: [{ ...centre, weak: false }] });
    case 'deadRoot':
      group.attr('class', 'map-pill').attr('data-dead', '');
      return addRect(group, 'map-pill-shape', box, SAMPLE_RADIUS);
    case 'subject':
      group.attr('class', 'map-ring').attr('data-role', 'subject');
      return addRect(group, 'map-ring-line', box, SAMPLE_RADIUS);
    case 'badge':
      return drawBadge(group, sample.badge, centre);
    case 'note':
      return drawPlate(group, { text: sample.text, box, fontSize: SAMPLE_FONT });
    case 'cursor':
      return drawMarker(group, sample.look, {
        x: centre.x,
        y: centre.y - 1,
        width: 0,
        height: box.height / 2,
      });
    case 'weakArrow': {
      const along = [0.1, 0.4, 0.7, 1].map((t) => ({ x: box.x + t * box.width, y: centre.y }));
      const curve = along as ArrowShape['curve'];
      return drawArrow(group, { curve, kind: 'weak', role: 'outgoing' });
    }
  }
}

export function drawLegend(svg: SVGSVGElement, entries: LegendEntry[]): void {
  joinMarks(layer(svg, 'map-legend-entries'), entries, (group, entry) => {
    const { box, text, hint } = entry;
    group.append('title').text(hint);
    drawSample(group.append('g'), entry);
    const at = { x: box.x + box.width + SAMPLE_GAP, y: centreOf(box).y };
    addText(group, 'map-note', at, text, LEGEND_FONT);
  });
}
