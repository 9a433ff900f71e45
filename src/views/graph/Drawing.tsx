import { memo, type JSX } from 'react';
import type { BlockId, HeapDescription } from '../../protocol';
import { formatCount, usePalette, type Palette } from '../common';
import { describeNote } from '../common/format';
import { Arrows } from './Arrows';
import { litBy, type Emphasis } from './layout/emphasis';
import type { Frame, Sprite } from './layout/motion';
import { isGarbage, type Bundle, type Item } from './layout/picture';
import { BADGES, ItemShape, Outline, Ring } from './shapes';

function describe(item: Item, states: HeapDescription['states']): string {
  if (item.type === 'title') return item.label;
  if (item.type === 'root') {
    const { name, text, dead } = item.root;
    return `Root ${name} = ${text}${dead ? ', which the program will not use again' : ''}`;
  }
  const { block, count, flags } = item.node;
  if (item.type === 'fold') return `${formatCount(count, 'more block')}, folded`;
  return [
    ...(item.name && item.name !== block.label ? [item.name] : []),
    block.label,
    states[block.state].names.at(-1),
    ...(block.note ? [describeNote(block.note)] : []),
    formatCount(block.sizeWords, 'word'),
    ...BADGES.filter(({ flag }) => flags & flag).map(({ text }) => text),
    ...(isGarbage(item) ? ['garbage'] : []),
    ...(item.more ? [item.more] : []),
  ].join(', ');
}

interface MarkProps {
  sprite: Sprite;
  /** The item whose insides to draw. With none, it is an outline. */
  detailed: Item | undefined;
  states: HeapDescription['states'];
  palette: Palette;
  emphasis: Emphasis;
  isSpotlit: boolean;
  /** Its element's id, if the keyboard is on it. */
  cursorId: string | undefined;
}

const Mark = memo(function Mark(props: MarkProps): JSX.Element {
  const { sprite, detailed, states, palette, emphasis, isSpotlit, cursorId } = props;
  const { item, x, y, opacity, isLeaving } = sprite;
  const { key } = item;
  const { token } = palette;
  const block = 'node' in item ? item.node.block : null;
  const look = block ? states[block.state].look : undefined;
  const [isStep, isSelected] = [emphasis.step.has(key), emphasis.selection.has(key)];
  const handles =
    isLeaving || item.type === 'title'
      ? { 'aria-hidden': true, pointerEvents: 'none' }
      : {
          role: 'option',
          id: cursorId,
          'aria-selected': isSelected,
          'data-key': key,
          'data-kind': item.type,
          'data-id': item.type === 'block' ? block?.id : undefined,
          'data-state': item.type === 'block' ? block?.state : undefined,
          'data-label': item.type === 'block' ? block?.label : item.label,
          'data-lit': litBy(emphasis, key) ?? (isSpotlit ? 'spotlight' : undefined),
        };
  return (
    <g transform={`translate(${x} ${y})`} opacity={opacity} {...handles}>
      <title>{describe(item, states)}</title>
      {isSpotlit && <Ring around={item} gap={1.5} colour={token('selection')} strokeWidth={4} />}
      {isSelected && (
        <Ring around={item} gap={isStep ? 5 : 2} colour={token('selection')} strokeWidth={2.4} />
      )}
      {isStep && <Ring around={item} gap={2} colour={token('accent')} strokeWidth={2.4} />}
      {cursorId && (
        <Ring around={item} gap={6} colour={token('focus')} strokeWidth={2} dashes="5 3" />
      )}
      {detailed ? (
        <ItemShape item={detailed} palette={palette} look={look} isLeaving={isLeaving} />
      ) : (
        <Outline item={item} look={look} token={token} />
      )}
    </g>
  );
});

interface DrawingProps {
  frame: Frame;
  bundles: Bundle[] | null;
  detailed: ReadonlyMap<string, Item>;
  states: HeapDescription['states'];
  emphasis: Emphasis;
  spotlight: ReadonlySet<BlockId> | null;
  /** The item that the keyboard is on, and the element id to give it. */
  cursor: { key: string; id: string } | null;
}

/** One frame of the graph. */
export const Drawing = memo(function Drawing(props: DrawingProps): JSX.Element {
  const { frame, bundles, detailed, states, emphasis, spotlight, cursor } = props;
  const palette = usePalette();
  const arrows = { frame, bundles, emphasis, palette };
  return (
    <g fontFamily={palette.token('font-mono')}>
      <Arrows {...arrows} over={false} />
      {[...frame.sprites].map(([key, sprite]) => (
        <Mark
          key={key}
          sprite={sprite}
          detailed={sprite.isLeaving ? sprite.item : detailed.get(key)}
          states={states}
          palette={palette}
          emphasis={emphasis}
          isSpotlit={'node' in sprite.item && spotlight?.has(sprite.item.node.block.id) === true}
          cursorId={cursor?.key === key ? cursor.id : undefined}
        />
      ))}
      <Arrows {...arrows} over />
    </g>
  );
});
