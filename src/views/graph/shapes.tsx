/**
 * The graph's marks. Colours and fonts are given as attributes, and arrowheads as paths, so that
 * the SVG needs no style sheet or id, and stands alone when it is exported.
 */
import { Fragment, memo, type JSX } from 'react';
import { subjectKey } from '../../app';
import { BlockFlag, type BlockNote, type BlockState } from '../../protocol';
import type { Palette } from '../common';
import { backHatchPath, crossHatchPath } from '../map/draw/paths';
import { plateWidth } from '../map/layout/notes';

import { fadesAway, FONT, LINE_HEIGHT, PADDING, ROW_HEIGHT, SMALL_FONT } from './layout/picture';
import type { Box, Item, Pill, Port, Size } from './layout/picture';

const MIDDLE = LINE_HEIGHT / 2;
const RADIUS = 4;
const DOT_RADIUS = 3;
const TAG_RISE = 4;
const BADGE = { radius: 6.5, inset: 3, pitch: 13, y: -1, font: 9 };
/** A note straddles the top edge, so that its coming and going moves nothing. */
const PLATE = { height: 14, rise: 8, overhang: 4, font: 11 };
const PATTERN_INSET = 2;
const BASELINE = '0.35em';

export const BADGES = [
  {
    flag: BlockFlag.Finaliser,
    kind: 'finaliser',
    letter: 'F',
    text: 'finaliser',
    fill: 'finaliser',
    ink: 'finaliser-ink',
  },
  {
    flag: BlockFlag.Remembered,
    kind: 'remembered',
    letter: 'R',
    text: 'remembered',
    fill: 'young-head',
    ink: 'young-head-ink',
  },
  {
    flag: BlockFlag.WeaklyHeld,
    kind: 'weak',
    letter: 'W',
    text: 'weakly held',
    fill: 'arrow',
    ink: 'surface',
  },
] as const;

type Token = Palette['token'];

function coloursOf(
  state: BlockState,
  token: Token,
): Record<'fill' | 'head' | 'line' | 'ink' | 'headInk', string> {
  const name = state === 'free' ? 'blue' : state;
  const [fill, head, line, ink, headInk] = ['fill', 'head', 'line', 'ink', 'head-ink'].map((part) =>
    token(`${name}-${part}`),
  );
  return { fill, head, line, ink, headInk };
}

/** Each dot, with the start of its arrow, as far as the edge. */
function Dots({
  ports,
  width,
  ink,
}: {
  ports: Port[];
  width: number;
  ink: string;
}): JSX.Element | null {
  if (ports.length === 0) return null;
  const stems = ports.map(
    ({ x, y, side }) => `M${x} ${y}${side === 'right' ? `H${width}` : `V${LINE_HEIGHT}`}`,
  );
  const half = `a${DOT_RADIUS} ${DOT_RADIUS} 0 1 0`;
  const discs = ports.map(
    ({ x, y }) => `M${x - DOT_RADIUS} ${y}${half} ${2 * DOT_RADIUS} 0${half} ${-2 * DOT_RADIUS} 0`,
  );
  return (
    <>
      <path d={stems.join('')} stroke={ink} strokeWidth={1.2} />
      <path d={discs.join('')} fill={ink} />
    </>
  );
}

function Plate({
  note,
  right,
  token,
}: {
  note: BlockNote;
  right: number;
  token: Token;
}): JSX.Element {
  const { height, rise, font } = PLATE;
  const width = plateWidth(note.text, font);
  const ink = token('white-ink');
  return (
    <g className="graph-note" transform={`translate(${right - width} ${-rise})`}>
      <rect width={width} height={height} rx={height / 2} fill={token('white-fill')} stroke={ink} />
      <text
        x={width / 2}
        y={height / 2}
        dy={BASELINE}
        textAnchor="middle"
        fontSize={font}
        fontWeight={700}
        fill={ink}
      >
        {note.text}
      </text>
    </g>
  );
}

/** What tells a look from the others besides its colours, as on the map. */
function Pattern({
  look,
  size,
  token,
}: {
  look: BlockState;
  size: Size;
  token: Token;
}): JSX.Element | null {
  const [x, y] = [PATTERN_INSET, PATTERN_INSET];
  const inside = { x, y, width: size.width - 2 * x, height: size.height - 2 * y };
  if (look === 'suspect') return <rect {...inside} fill="none" stroke={token('suspect-line')} />;
  if (look === 'dead')
    return <path d={backHatchPath(inside)} stroke={token('dead-hatch')} strokeWidth={0.7} />;
  if (look !== 'leaked') return null;
  return <path d={crossHatchPath(inside)} stroke={token('leaked-hatch')} strokeWidth={0.5} />;
}

/** `names` is the key of the subject that its text names. */
type Named = { token: Token; names?: string };

/** Garbage fades towards white in both themes, but its words stay easy to read. */
function BlockShape({
  box,
  look,
  token,
  names,
}: Named & { box: Box; look: BlockState }): JSX.Element {
  const { node, width, height, headWidth, end, rows, more } = box;
  const { sizeWords, note } = node.block;
  const badges = BADGES.filter(({ flag }) => node.flags & flag);
  const isFaded = fadesAway(box);
  const { fill, head, line } = coloursOf(look, token);
  const { ink, headInk } = isFaded
    ? { ink: token('white-ink'), headInk: token('white-ink') }
    : coloursOf(look, token);
  const fade = isFaded ? token('garbage-opacity') : undefined;
  const rules = [
    end ? `M${width - end.width} 0V${LINE_HEIGHT}` : '',
    height > LINE_HEIGHT ? `M0 ${LINE_HEIGHT}H${width}` : '',
  ];
  const outline = look === 'outside' ? { strokeWidth: 2, strokeDasharray: '4 2.5' } : {};
  return (
    <g fill={ink} fontSize={SMALL_FONT}>
      {isFaded && <rect width={width} height={height} rx={RADIUS} fill={token('white-fill')} />}
      <rect
        className="graph-fill"
        width={width}
        height={height}
        rx={RADIUS}
        fill={fill}
        opacity={fade}
      />
      <rect
        className="graph-fill"
        width={headWidth}
        height={LINE_HEIGHT}
        rx={RADIUS - 1}
        fill={head}
        opacity={fade}
      />
      <Pattern look={look} size={box} token={token} />
      {/* A strip keeps faded black from passing for grey. */}
      {isFaded && <rect width={4} height={height} rx={3} fill={fill} />}
      <path d={rules.join('')} stroke={ink} strokeOpacity={0.25} />
      <rect
        width={width}
        height={height}
        rx={RADIUS}
        fill="none"
        stroke={line}
        {...outline}
        {...(isFaded && { stroke: token('ink-soft'), strokeDasharray: '2 2' })}
      />
      <text x={PADDING} y={MIDDLE} dy={BASELINE} fill={headInk} fontSize={FONT} fontWeight={700}>
        {sizeWords}
      </text>
      <text x={headWidth + PADDING} y={MIDDLE} dy={BASELINE} fontSize={FONT} data-names={names}>
        {box.name && <tspan fontWeight={700}>{box.name}</tspan>}
        {box.label}
      </text>
      {box.tag && (
        <text
          y={-TAG_RISE}
          fontWeight={700}
          fill={token('ink')}
          stroke={token('surface')}
          strokeWidth={2}
          paintOrder="stroke"
        >
          {box.tag}
        </text>
      )}
      {end?.text && (
        <text x={width - end.width / 2} y={MIDDLE} dy={BASELINE} textAnchor="middle">
          {end.text}
        </text>
      )}
      {rows.map(({ y, name, value }) => (
        <Fragment key={y}>
          <text x={PADDING} y={y} dy={BASELINE} fillOpacity={0.72}>
            {name}
          </text>
          {value && (
            <text x={width - PADDING} y={y} dy={BASELINE} textAnchor="end">
              {value}
            </text>
          )}
        </Fragment>
      ))}
      {more && (
        <text x={PADDING} y={height - ROW_HEIGHT / 2} dy={BASELINE} fontStyle="italic">
          {more}
        </text>
      )}
      <Dots ports={box.ports} width={width} ink={ink} />
      {note && (
        <Plate
          note={note}
          right={width + PLATE.overhang - BADGE.pitch * badges.length}
          token={token}
        />
      )}
      {badges.map((badge, index) => (
        <g
          key={badge.letter}
          transform={`translate(${width - BADGE.inset - BADGE.pitch * index} ${BADGE.y})`}
        >
          <circle r={BADGE.radius} fill={token(badge.fill)} stroke={token('surface')} />
          <text
            dy={BASELINE}
            textAnchor="middle"
            fontSize={BADGE.font}
            fontWeight={700}
            fill={token(badge.ink)}
          >
            {badge.letter}
          </text>
        </g>
      ))}
    </g>
  );
}

/** A pile of cards in no state's colour, since the blocks in it may differ. */
function FoldShape({ box, token }: { box: Box; token: Token }): JSX.Element {
  const { width, height } = box;
  return (
    <g>
      <g fill={token('surface-sunken')} stroke={token('arrow')}>
        {[4, 2, 0].map((offset) => (
          <rect key={offset} x={offset} y={-offset} width={width} height={height} rx={RADIUS} />
        ))}
      </g>
      <text x={PADDING} y={MIDDLE} dy={BASELINE} fontSize={FONT} fill={token('link')}>
        {box.label}
      </text>
      <Dots ports={box.ports} width={width} ink={token('ink')} />
    </g>
  );
}

function PillShape({ pill, token, names }: Named & { pill: Pill }): JSX.Element {
  const { width, height, root } = pill;
  return (
    <g>
      <rect
        width={width}
        height={height}
        rx={MIDDLE}
        fill={token('surface-sunken')}
        stroke={token('line-strong')}
        strokeDasharray={root.dead ? '3 2' : undefined}
      />
      <text
        x={2 * PADDING}
        y={MIDDLE}
        dy={BASELINE}
        fontSize={FONT}
        fill={token('ink')}
        data-names={names}
      >
        {pill.label}
      </text>
      <Dots ports={pill.ports} width={width} ink={token('ink')} />
    </g>
  );
}

function subjectKeyOf(item: Item): string | undefined {
  if (item.type === 'root') return subjectKey({ kind: 'root', name: item.root.name });
  if (item.type !== 'block') return undefined;
  return subjectKey({ kind: 'block', id: item.node.block.id, name: item.name });
}

export const ItemShape = memo(function ItemShape(props: {
  item: Item;
  palette: Palette;
  /** The state whose colours a block takes. */
  look: BlockState | undefined;
  isLeaving: boolean;
}): JSX.Element {
  const names = props.isLeaving ? undefined : subjectKeyOf(props.item);
  const {
    item,
    palette: { token },
  } = props;
  switch (item.type) {
    case 'block':
      return (
        <BlockShape
          box={item}
          look={props.look ?? item.node.block.state}
          token={token}
          names={names}
        />
      );
    case 'fold':
      return <FoldShape box={item} token={token} />;
    case 'root':
      return <PillShape pill={item} token={token} names={names} />;
    case 'title':
      return (
        <text
          y={item.height / 2}
          dy={BASELINE}
          fontFamily={token('font-sans')}
          fontSize={SMALL_FONT}
          fill={token('ink-soft')}
        >
          {item.label}
        </text>
      );
  }
});

/** Stands in for an item whose text is out of sight, too small to read, or yet to be drawn. */
export function Outline({
  item,
  look,
  token,
}: {
  item: Item;
  look?: BlockState;
  token: Token;
}): JSX.Element | null {
  if (item.type === 'title') return null;
  const { width, height } = item;
  const isBlock = item.type === 'block';
  const { fill, line } =
    isBlock && look
      ? coloursOf(look, token)
      : { fill: token('surface-sunken'), line: token('arrow') };
  return (
    <rect
      width={width}
      height={height}
      rx={item.type === 'root' ? MIDDLE : RADIUS}
      fill={fill}
      fillOpacity={isBlock && fadesAway(item) ? token('garbage-opacity') : undefined}
      stroke={line}
    />
  );
}

interface RingProps {
  around: Size & { type: Item['type'] };
  gap: number;
  colour: string;
  strokeWidth: number;
  dashes?: string;
}

export function Ring({ around, gap, colour, strokeWidth, dashes }: RingProps): JSX.Element {
  return (
    <rect
      x={-gap}
      y={-gap}
      width={around.width + 2 * gap}
      height={around.height + 2 * gap}
      rx={(around.type === 'root' ? MIDDLE : RADIUS) + gap}
      fill="none"
      stroke={colour}
      strokeWidth={strokeWidth}
      strokeDasharray={dashes}
    />
  );
}
