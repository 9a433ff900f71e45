/** The view on show as a file that needs no style sheet. */

import { nextFrame } from '../../app/timing';
import { whileExporting } from '../common/exporting';

const SVG = 'http://www.w3.org/2000/svg';
const XML = 'http://www.w3.org/XML/1998/namespace';
const XLINK = 'http://www.w3.org/1999/xlink';
const UNFINISHED = '[data-exported] :is(.graph-stage, .graph-scene)[aria-busy=true]';
const DRAWINGS = 'svg:is(.map-scene, .map-legend, .graph-scene, .chart)';
const MARGIN_PX = 12;
const PNG_SCALE = 2;
/** Browsers refuse a canvas with a longer side. */
const LONGEST_SIDE_PX = 16_384;

/** A child has these from its parent, so they are written only where they change. */
// prettier-ignore
const INHERITED = [
  'fill', 'fill-opacity', 'fill-rule', 'stroke', 'stroke-width', 'stroke-opacity', 'stroke-dasharray',
  'stroke-linecap', 'stroke-linejoin', 'paint-order', 'marker-start', 'marker-end', 'visibility',
  'font-family', 'font-size', 'font-style', 'font-weight', 'text-anchor', 'dominant-baseline',
  'text-rendering',
];
/** With the values that need not be written. */
const OWN = { opacity: '1', transform: 'none', 'clip-path': 'none', 'stop-color': 'rgb(0, 0, 0)' };
const FOR_THE_PAGE_ONLY = /^(class|style|role|tabindex|aria-.*|data-.*)$/;

export interface Picture {
  svg: Blob;
  widthPx: number;
  heightPx: number;
}

function create(file: XMLDocument, name: string, attributes: Record<string, unknown>): Element {
  const element = file.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  return element;
}

/** A zoomed-out heap is painted on a canvas. Other HTML in a drawing is controls. */
function copyCanvases(file: XMLDocument, holder: SVGForeignObjectElement): Element {
  const group = create(file, 'g', {});
  const origin = holder.getBoundingClientRect();
  for (const canvas of holder.querySelectorAll('canvas')) {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    const x = holder.x.baseVal.value + left - origin.left;
    const y = holder.y.baseVal.value + top - origin.top;
    const image = create(file, 'image', { x, y, width, height });
    // Readers of SVG 1.1 know no plain `href`.
    image.setAttributeNS(XLINK, 'xlink:href', canvas.toDataURL());
    group.append(image);
  }
  return group;
}

function copy(
  file: XMLDocument,
  source: Element,
  above: CSSStyleDeclaration | null,
): Element | null {
  const style = getComputedStyle(source);
  if (style.display === 'none' && source instanceof SVGGraphicsElement) return null;
  if (source instanceof SVGForeignObjectElement) return copyCanvases(file, source);
  const attributes = [...source.attributes].filter(({ name }) => !FOR_THE_PAGE_ONLY.test(name));
  const target = create(
    file,
    source.localName,
    Object.fromEntries(attributes.map((it) => [it.name, it.value])),
  );

  // A computed reference may be absolute, and must still lead into the file.
  const valueOf = (name: string): string =>
    style.getPropertyValue(name).replace(/url\("[^"#]*(#[^"]*)"\)/, 'url($1)');
  for (const name of INHERITED) {
    const isInherited = style.getPropertyValue(name) === above?.getPropertyValue(name);
    if (!isInherited || target.hasAttribute(name)) target.setAttribute(name, valueOf(name));
  }
  for (const [name, usual] of Object.entries(OWN)) {
    if (![usual, ''].includes(valueOf(name))) target.setAttribute(name, valueOf(name));
  }

  // Readers differ on what a text inherits of this, so each says it for itself.
  if (source instanceof SVGTextContentElement) {
    target.setAttributeNS(XML, 'xml:space', style.whiteSpace === 'pre' ? 'preserve' : 'default');
  }

  for (const child of source.childNodes) {
    // Text is copied as text, so nothing in a program can become markup.
    const node =
      child instanceof Element ? copy(file, child, style) : file.createTextNode(printable(child));
    if (node) target.append(node);
  }
  return target;
}

/** XML has no way to write a control character. */
const printable = (node: Node): string =>
  (node.textContent ?? '').replace(/[^\P{Cc}\t\n]|\p{Surrogate}/gu, '\ufffd');

/** A drawing that is seen through a camera is copied whole, and at its natural size. */
function copyWhole(file: XMLDocument, drawing: Element): { element: Element; box: DOMRect } {
  const box = drawing.getBoundingClientRect();
  const camera = drawing.querySelector<SVGGElement>('[data-camera]');
  if (!camera) return { element: copy(file, drawing, null)!, box };
  const { x, y, width, height } = camera.getBBox();
  const size = [width + 2 * MARGIN_PX, height + 2 * MARGIN_PX];
  const viewBox = [x - MARGIN_PX, y - MARGIN_PX, ...size].join(' ');
  const element = create(file, 'svg', { viewBox });
  const contents = copy(file, camera, null)!;
  contents.removeAttribute('transform');
  element.append(contents);
  return { element, box: new DOMRect(box.x, box.y, ...size) };
}

export const exportedView = (): Element => document.querySelector('[data-exported]')!;

function drawingsOnShow(): Element[] {
  const drawings = [...document.querySelectorAll(`[data-exported] ${DRAWINGS}`)];
  if (drawings.length === 0) throw new Error('Nothing is drawn yet.');
  return drawings;
}

function blankFile(): XMLDocument {
  const file = document.implementation.createDocument(SVG, 'svg');
  const fill = getComputedStyle(document.documentElement).getPropertyValue('--surface').trim();
  file.documentElement.append(create(file, 'rect', { width: '100%', height: '100%', fill }));
  return file;
}

function place(element: Element, { x, y, width, height }: DOMRect): void {
  for (const [name, value] of Object.entries({ x, y, width, height })) {
    element.setAttribute(name, String(value));
  }
}

function finish(file: XMLDocument, width: number, height: number): Picture {
  const [widthPx, heightPx] = [Math.ceil(width), Math.ceil(height)];
  const root = file.documentElement;
  root.setAttribute('width', String(widthPx));
  root.setAttribute('height', String(heightPx));
  root.setAttribute('viewBox', `0 0 ${widthPx} ${heightPx}`);
  const svg = new Blob([new XMLSerializer().serializeToString(file)], { type: 'image/svg+xml' });
  return { svg, widthPx, heightPx };
}

/** The drawings keep the places that they have on the page, scrolled out of sight or not. */
function wholePicture(): Picture {
  const drawings = drawingsOnShow();
  const file = blankFile();
  const copies = drawings.map((drawing) => copyWhole(file, drawing));
  const left = Math.min(...copies.map(({ box }) => box.left)) - MARGIN_PX;
  const placed: DOMRect[] = [];
  copies.forEach(({ element, box: { x, width, height } }) => {
    const over = placed.filter((box) => box.left < x - left + width && box.right > x - left);
    const y = Math.max(MARGIN_PX, ...over.map((box) => box.bottom));
    placed.push(new DOMRect(x - left, y, width, height));
    place(element, placed.at(-1)!);
    file.documentElement.append(element);
  });

  const width = Math.max(...placed.map((box) => box.right)) + MARGIN_PX;
  const height = Math.max(...placed.map((box) => box.bottom)) + MARGIN_PX;
  return finish(file, width, height);
}

/** All of the view, once it has been laid out and drawn. */
export const pictureOfView = (): Promise<Picture> =>
  whileExporting(async () => {
    do await nextFrame();
    while (document.querySelector(UNFINISHED));
    return wholePicture();
  });

/** The box through which a drawing is seen. */
function windowOf(drawing: Element): Element {
  let holder = drawing.parentElement!;
  while (getComputedStyle(holder).overflowY === 'visible') holder = holder.parentElement!;
  return holder;
}

/** Only what is in sight, through the view's own camera. Its size is the stage's, whatever is drawn. */
export function pictureInSight(): Picture {
  const file = blankFile();
  const stage = exportedView().getBoundingClientRect();
  const boxOf = (element: Element, origin: DOMRect): DOMRect => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return new DOMRect(x - origin.x, y - origin.y, width, height);
  };
  for (const drawing of drawingsOnShow()) {
    const holder = windowOf(drawing);
    const [clip, element] = [create(file, 'svg', {}), copy(file, drawing, null)];
    if (!element) continue;
    place(clip, boxOf(holder, stage));
    place(element, boxOf(drawing, holder.getBoundingClientRect()));
    clip.append(element);
    file.documentElement.append(clip);
  }
  return finish(file, stage.width, stage.height);
}

/** Lends the picture as an image that a canvas can draw. */
export async function withImage<T>(
  { svg }: Picture,
  draw: (image: HTMLImageElement) => T,
): Promise<Awaited<T>> {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  try {
    await image.decode();
    return await draw(image);
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

export function toPng(picture: Picture): Promise<Blob> {
  const { widthPx, heightPx } = picture;
  const scale = Math.min(PNG_SCALE, LONGEST_SIDE_PX / Math.max(widthPx, heightPx));
  const canvas = new OffscreenCanvas(Math.round(widthPx * scale), Math.round(heightPx * scale));
  return withImage(picture, (image) => {
    canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
    return canvas.convertToBlob({ type: 'image/png' });
  });
}
