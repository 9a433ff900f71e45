/** Words laid beside a block: what the step did, and a subject's name if its block is too small. */
import type { BlockId } from '../../../protocol';
import { clamp, curveAt, grow, overlaps, type Box, type Point } from './geometry';
import type { BaseScene } from './locate';
import type { ArrowShape, Flag, Ring, Tag, TextMark } from './scene';
import { textWidth } from './text';

export const TAG_FONT = 12;
const TAG_HEIGHT = 17;
const TAG_PADDING = 5;
const EDGE_MARGIN = 2;
/** What it costs to hide each kind of thing. */
const COST = { subject: 1000, lead: 12, name: 5, block: 1 };
const MARK_REACH = 5;
/** The points of an arrow that stand for it, as shares of its length. */
const ALONG_ARROW = [0, 0.1, 0.3, 0.5, 0.7, 0.85, 0.95, 1];

type Obstacle = [Box, number];

const around = (point: Point): Box => grow({ ...point, width: 0, height: 0 }, MARK_REACH);

export const boxOfName = ({ x, y, text, fontSize, role }: TextMark): Box => ({
  x,
  y: y - fontSize / 2,
  width: textWidth(text, fontSize, role === 'label' ? 'mono' : 'sans'),
  height: fontSize,
});

function obstaclesOn(
  { sections, roots }: BaseScene,
  rings: readonly Ring[],
  arrows: readonly ArrowShape[],
  subjects: ReadonlyMap<BlockId, string>,
): Obstacle[] {
  const costing = (cost: number, boxes: Box[]): Obstacle[] => boxes.map((box) => [box, cost]);
  const blocks = sections.flatMap((section) => section.blocks);
  return [
    ...blocks.flatMap(({ id, texts }) =>
      costing(
        subjects.has(id) ? COST.subject : COST.name,
        texts.filter(({ role }) => role === 'label' || role === 'note').map(boxOfName),
      ),
    ),
    ...sections.flatMap(({ gaps }) =>
      costing(
        COST.name,
        gaps.flatMap(({ note }) => (note ? [boxOfName(note)] : [])),
      ),
    ),
    ...sections.map(({ heading }): Obstacle => {
      return [grow(heading.box, 0, -MARK_REACH), heading.subject ? COST.subject : COST.lead];
    }),
    ...roots.pills.map(({ box, lit }): Obstacle => [box, lit ? COST.subject : COST.lead]),
    // A tag there would hide the word's number, and be taken for that of the block which lies there.
    ...costing(
      COST.subject,
      arrows.flatMap(({ word }) => (word ? [grow(word, 0, TAG_HEIGHT)] : [])),
    ),
    ...costing(COST.lead, [
      ...blocks.flatMap(({ badges }) => badges.map(around)),
      ...blocks.flatMap(({ plate }) => (plate && !plate.isBits ? [plate.box] : [])),
      ...sections.flatMap(({ markers }) => markers.map(around)),
      ...sections.flatMap(({ labels }) => labels.map(({ box }) => box)),
      ...sections.flatMap(({ pane }) => (pane ? [pane.controls] : [])),
      ...arrows.flatMap(({ curve }) => ALONG_ARROW.map((t) => around(curveAt(curve, t)))),
      ...rings.filter(({ role }) => role === 'slot').flatMap((ring) => ring.boxes),
    ]),
    ...costing(
      COST.block,
      blocks.filter(({ holds }) => holds !== 'space').flatMap(({ pieces }) => pieces),
    ),
  ];
}

/** Above or below `boxes`, wherever it hides least. */
function placeBeside(
  base: BaseScene,
  boxes: readonly Box[],
  text: number,
  obstacles: Obstacle[],
): Box {
  const width = text + 2 * TAG_PADDING;
  const at = (x: number, y: number): Box => ({
    x: clamp(x, EDGE_MARGIN, base.width - width - EDGE_MARGIN),
    y: clamp(y, 0, base.height - TAG_HEIGHT),
    width,
    height: TAG_HEIGHT,
  });
  const [first, last] = [boxes[0], boxes.at(-1)!];
  const [above, below] = [first.y - TAG_HEIGHT, last.y + last.height];
  // Beside the block it could be taken for a neighbour's.
  const candidates = [
    at(first.x, above),
    at(first.x + first.width - width, above),
    at(last.x, below),
    at(last.x + last.width - width, below),
    at(last.x + (last.width - width) / 2, below),
  ];
  const costs = candidates.map((box) =>
    obstacles.reduce((sum, [each, cost]) => sum + (overlaps(box, each) ? cost : 0), 0),
  );
  return candidates[costs.indexOf(Math.min(...costs))];
}

export function layOutTags(
  base: BaseScene,
  text: string | null,
  rings: readonly Ring[],
  arrows: readonly ArrowShape[],
  subjects: ReadonlyMap<BlockId, string>,
): { tag: Tag | null; flags: Flag[] } {
  const obstacles = obstaclesOn(base, rings, arrows, subjects);
  const flags = base.sections
    .flatMap(({ blocks }) => blocks)
    .filter(({ flagged }) => flagged)
    .map(({ id, pieces }): Flag => {
      const name = subjects.get(id)!;
      const box = placeBeside(base, pieces, textWidth(name, TAG_FONT), obstacles);
      obstacles.push([box, COST.subject]);
      return { id, text: name, box };
    });
  const boxes = rings.find(({ role }) => role === 'step')?.boxes;
  if (!text || !boxes) return { tag: null, flags };
  const box = placeBeside(base, boxes, textWidth(text, TAG_FONT, 'bold'), obstacles);
  return { tag: { text, box }, flags };
}
