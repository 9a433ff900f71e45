import { headerSlot } from '../../memory/value';
import { NO_BLOCK, type Area, type Place, type Snapshot } from '../../protocol';
import type { Landmarks } from './digest';
import type { FrozenMoment } from './frozen-moment';

type Facts = Pick<Snapshot, 'event' | 'roots' | 'arrows' | 'selection'>;

/** For each area, the places that a digest must not fold away. */
export function landmarksOf(
  moment: FrozenMoment,
  { event, roots, arrows, selection }: Facts,
  cursors: Place[],
): (area: Area) => Landmarks {
  const held = roots
    .flatMap((group) => group.roots)
    .filter(({ kind }) => kind === 'global' || kind === 'local')
    .filter(({ address, target }) => address !== 0 && target !== NO_BLOCK)
    .map(({ address }) => moment.placeOf(headerSlot(moment.targetOf(address))));
  const ends = arrows.flatMap(({ from, to }) => ['place' in from ? from.place : null, to.place]);
  const active = [event.focus, event.move?.from, selection?.place];
  const wordsIn = (area: Area, places: (Place | null | undefined)[]): number[] =>
    places.flatMap((place) => (place?.area === area ? [place.word] : []));
  return (area) => ({
    scenes: wordsIn(area, [...active, ...cursors]),
    blocks: wordsIn(area, [...active, event.slot, ...ends, ...held]),
  });
}
