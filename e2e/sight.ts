/** Whether things can really be seen: inside the window, and neither clipped nor covered. */
import type { Locator } from '@playwright/test';

/** Runs in the page. Null if the element is wholly in sight, and otherwise what is wrong. */
function obstacleTo(element: Element, leastFontPx: number): string | null {
  const SLACK_PX = 1.5;
  const box = element.getBoundingClientRect();
  const describe = (each: Element) => `${each.tagName}.${each.getAttribute('class') ?? ''}`;
  const isDrawn = element.checkVisibility({ opacityProperty: true, visibilityProperty: true });
  if (!isDrawn || box.width < 2 || box.height < 2) return 'is not drawn';

  const isWithin = (frame: Omit<DOMRect, 'toJSON'>) =>
    box.left >= frame.left - SLACK_PX &&
    box.top >= frame.top - SLACK_PX &&
    box.right <= frame.right + SLACK_PX &&
    box.bottom <= frame.bottom + SLACK_PX;
  if (!isWithin(new DOMRect(0, 0, innerWidth, innerHeight))) return 'is outside the window';
  for (let above = element.parentElement; above; above = above.parentElement) {
    const clips = getComputedStyle(above).overflow !== 'visible';
    if (clips && !isWithin(above.getBoundingClientRect())) return `is cut by ${describe(above)}`;
  }
  const hidesPart = element.scrollHeight > element.clientHeight + SLACK_PX;
  if (element instanceof HTMLElement && element.clientHeight > 0 && hidesPart) {
    if (getComputedStyle(element).overflow !== 'visible') return 'has more than it shows';
  }

  const scale = element instanceof SVGGraphicsElement ? element.getScreenCTM()!.a : 1;
  const fontPx = parseFloat(getComputedStyle(element).fontSize) * scale;
  if (fontPx < leastFontPx) return `is in type of ${fontPx.toFixed(1)} px`;

  // A mark that lets clicks through still hides what is under it.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync('svg *, .timeline * { pointer-events: auto !important }');
  document.adoptedStyleSheets.push(sheet);
  try {
    const hides = (top: Element) => {
      if (element.contains(top) || top.contains(element)) return false;
      if (!(top instanceof SVGElement && element instanceof SVGElement)) return true;
      const isAfter = element.compareDocumentPosition(top) & Node.DOCUMENT_POSITION_FOLLOWING;
      const { fill, fillOpacity } = getComputedStyle(top);
      // A line across a name leaves it legible; a plate or other words do not.
      return isAfter && !/^none|^rgba\(.*, 0\)/.test(fill) && Number(fillOpacity) > 0.5;
    };
    for (const share of [0.1, 0.3, 0.5, 0.7, 0.9]) {
      const stack = document.elementsFromPoint(box.x + share * box.width, box.y + box.height / 2);
      const own = stack.findIndex((each) => each.contains(element));
      const cover = stack.slice(0, own < 0 ? undefined : own).find(hides);
      if (cover) return `is covered by ${describe(cover)}`;
    }
    return null;
  } finally {
    document.adoptedStyleSheets.pop();
  }
}

/** Null if one of the matches is wholly in sight; otherwise what is wrong with the first. */
export async function obstacle(matches: Locator, leastFontPx = 0): Promise<string | null> {
  const found = [];
  for (const match of await matches.elementHandles()) {
    found.push(await match.evaluate(obstacleTo, leastFontPx));
  }
  return found.includes(null) ? null : (found[0] ?? 'is not there');
}
