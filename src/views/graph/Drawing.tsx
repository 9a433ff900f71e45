import { memo, type JSX } from 'react';
import type { BlockId, HeapDescription } from '../../protocol';
import { formatCount, usePalette, type Palette } from '../common';
import { describeNote } from '../common/format';
import { routeAlong, routeArrow } from './layout/arrows';
import type { Emphasis } from './layout/emphasis';
import type { Frame, Sprite } from './layout/motion';
import { isGarbage, type Item } from './layout/picture';
import { ArrowShape, BADGES, ItemShape, Ring } from './shapes';

/** An arrow that crosses the picture is fainter than those that give it its shape. */
const CROSSING_OPACITY = 0.8;

interface DrawingProps {
  frame: Frame;
  states: HeapDescription['states'];
  emphasis: Emphasis;
  spotlight: ReadonlySet<BlockId> | null;
  /** The item that the keyboard is on, and the element id to give it. */
  cursor: { key: string; id: string } | null;
}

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

function litBy({ step, selection }: Emphasis, key: string): 'step' | 'selection' | undefined {
  if (step.has(key)) return 'step';
  return selection.has(key) ? 'selection' : undefined;
}

function Arrows(props: {
  frame: Frame;
  emphasis: Emphasis;
  palette: Palette;
  over: boolean;
}): JSX.Element {
  const { frame, emphasis, palette } = props;
  return (
    <g aria-hidden="true" pointerEvents="none">
      {frame.links.map(({ link, opacity, isLeaving, swing }) => {
        const lit = isLeaving ? undefined : litBy(emphasis, link.key);
        const [from, to] = [frame.sprites.get(link.from), frame.sprites.get(link.to)];
        const isOver = lit !== undefined || !link.places || swing !== undefined;
        if (!from || !to || isOver !== props.over) return null;
        const route = swing ? routeAlong(swing) : routeArrow(link, from, to);
        if (!route) return null;
        const isFaint = !lit && (!link.places || isGarbage(from.item));
        return (
          <g
            key={link.key}
            opacity={opacity * (isFaint ? CROSSING_OPACITY : 1)}
            data-arrow={isLeaving ? undefined : link.kind}
            data-lit={lit}
            data-swinging={swing && ''}
          >
            <ArrowShape
              route={route}
              colour={palette.token(lit === 'step' ? 'accent' : (lit ?? 'arrow'))}
              isWeak={link.kind === 'weak'}
              isLit={lit !== undefined}
            />
          </g>
        );
      })}
    </g>
  );
}

/** One frame of the graph. A lit arrow, or one with far to go, is drawn over the boxes. */
export const Drawing = memo(function Drawing(props: DrawingProps): JSX.Element {
  const { frame, states, emphasis, spotlight, cursor } = props;
  const palette = usePalette();
  const { token } = palette;

  function draw({ item, x, y, opacity, isLeaving }: Sprite): JSX.Element {
    const { key } = item;
    const block = 'node' in item ? item.node.block : null;
    const [isStep, isSelected] = [emphasis.step.has(key), emphasis.selection.has(key)];
    const isSpotlit = block !== null && spotlight !== null && spotlight.has(block.id);
    const isCursor = cursor?.key === key;
    const handles =
      isLeaving || item.type === 'title'
        ? { 'aria-hidden': true, pointerEvents: 'none' }
        : {
            role: 'option',
            id: isCursor ? cursor.id : undefined,
            'aria-selected': isSelected,
            'data-key': key,
            'data-kind': item.type,
            'data-id': item.type === 'block' ? block?.id : undefined,
            'data-state': item.type === 'block' ? block?.state : undefined,
            'data-label': item.type === 'block' ? block?.label : item.label,
            'data-lit': litBy(emphasis, key) ?? (isSpotlit ? 'spotlight' : undefined),
          };
    return (
      <g key={key} transform={`translate(${x} ${y})`} opacity={opacity} {...handles}>
        <title>{describe(item, states)}</title>
        {isSpotlit && <Ring around={item} gap={1.5} colour={token('selection')} strokeWidth={4} />}
        {isSelected && (
          <Ring around={item} gap={isStep ? 5 : 2} colour={token('selection')} strokeWidth={2.4} />
        )}
        {isStep && <Ring around={item} gap={2} colour={token('accent')} strokeWidth={2.4} />}
        {isCursor && (
          <Ring around={item} gap={6} colour={token('focus')} strokeWidth={2} dashes="5 3" />
        )}
        <ItemShape
          item={item}
          palette={palette}
          look={block ? states[block.state].look : undefined}
          isLeaving={isLeaving}
        />
      </g>
    );
  }

  return (
    <g fontFamily={token('font-mono')} xmlSpace="preserve">
      <Arrows frame={frame} emphasis={emphasis} palette={palette} over={false} />
      {[...frame.sprites.values()].map(draw)}
      <Arrows frame={frame} emphasis={emphasis} palette={palette} over />
    </g>
  );
});
