import { select, type Selection } from 'd3';
import type { Box, Point } from '../layout/geometry';

export type Group = Selection<SVGGElement, unknown, null, undefined>;

/** The child group with this class, made if it is not there. */
export function layer(parent: Element, name: string): Group {
  const found = parent.querySelector<SVGGElement>(`:scope > .${name}`);
  return found ? select(found) : select(parent).append('g').attr('class', name);
}

const signatures = new WeakMap<object, string>();

function signatureOf(mark: object): string {
  if (!signatures.has(mark)) signatures.set(mark, JSON.stringify(mark));
  return signatures.get(mark)!;
}

/** One group for each mark. A mark that is the same as before is left as it is. */
export function joinMarks<Mark extends object>(
  parent: Group,
  marks: readonly Mark[],
  draw: (group: Group, mark: Mark) => void,
): Selection<SVGGElement, Mark, SVGGElement, unknown> {
  return parent
    .selectChildren<SVGGElement, Mark>()
    .data(marks, signatureOf)
    .join((enter) =>
      enter.append('g').each(function (mark) {
        draw(select(this), mark);
      }),
    );
}

export function addPath(group: Group, name: string, path: string): void {
  if (path !== '') group.append('path').attr('class', name).attr('d', path);
}

export function addRect(group: Group, name: string, box: Box, radius: number): void {
  group
    .append('rect')
    .attr('class', name)
    .attr('x', box.x)
    .attr('y', box.y)
    .attr('width', box.width)
    .attr('height', box.height)
    .attr('rx', radius);
}

/** `at` is halfway up the text. */
export function addText(
  group: Group,
  name: string,
  at: Point,
  text: string,
  fontSize: number,
): Selection<SVGTextElement, unknown, null, undefined> {
  return group
    .append('text')
    .attr('class', name)
    .attr('x', at.x)
    .attr('y', at.y + fontSize * 0.35)
    .attr('font-size', fontSize)
    .text(text);
}
