import { keyOfNote, type LegendKey } from './legend';
import { mixtureOf } from './bands';
import type { BlockShape, Scene, Section } from './scene';

function keysOfBlock({ state, faded, badges, header, dots, plate }: BlockShape): LegendKey[] {
  const keys: LegendKey[] = [state, ...badges.map(({ kind }) => kind)];
  if (faded === 'garbage') keys.push('garbage');
  if (plate) keys.push(keyOfNote(plate));
  if (header) keys.push('header');
  if (dots.some(({ weak }) => !weak)) keys.push('pointer');
  return keys;
}

/** A minimap shows every state in its area. */
function keysOfBins({ pane, view }: Section): LegendKey[] {
  if (!pane) return [];
  const { states, garbageWords } = mixtureOf(view.minimap, 0, view.totalWords);
  return [...states.map(({ state }) => state), ...(garbageWords > 0 ? ['garbage' as const] : [])];
}

/** What the legend has to explain. */
export function shownIn({ sections, arrows, roots, rings }: Scene): Set<LegendKey> {
  const keys = new Set(
    sections.flatMap((section) => [
      ...section.blocks.flatMap(keysOfBlock),
      ...keysOfBins(section),
      ...section.markers.map(({ key }): LegendKey => `cursor:${key}`),
    ]),
  );
  if (arrows.some(({ kind }) => kind === 'weak')) keys.add('weakArrow');
  if (roots.pills.some(({ root }) => root?.dead)) keys.add('deadRoot');
  if (rings.some(({ role }) => role === 'subject')) keys.add('subject');
  return keys;
}
