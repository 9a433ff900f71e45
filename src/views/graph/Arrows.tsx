import { memo, type JSX } from 'react';
import type { Palette } from '../common';
import { routeAlong, routeArrow, type Route } from './layout/arrows';
import { litBy, type Emphasis } from './layout/emphasis';
import type { Frame } from './layout/motion';
import { isFaint, type Bundle } from './layout/picture';

const FAINT_OPACITY = 0.8;
const DOTTED = { strokeDasharray: '0 4.5', strokeLinecap: 'round', strokeWidth: 2.2 } as const;

interface ArrowProps extends Pick<Route, 'line' | 'head'> {
  colour: string;
  /** Given to each path: that of a group would have the browser make it a layer. */
  opacity: number;
  isWeak: boolean;
  isLit?: boolean;
}

function ArrowShape({ line, head, colour, opacity, isWeak, isLit }: ArrowProps): JSX.Element {
  return (
    <>
      <path
        d={line}
        fill="none"
        stroke={colour}
        strokeOpacity={opacity}
        strokeWidth={isLit ? 2.2 : 1.2}
        {...(isWeak && DOTTED)}
      />
      <path
        d={head}
        fill={colour}
        fillOpacity={opacity}
        {...(isLit && { stroke: colour, strokeOpacity: opacity })}
      />
    </>
  );
}

interface ArrowsProps {
  frame: Frame;
  /** If there are any, only a lit arrow is drawn by itself. */
  bundles: Bundle[] | null;
  emphasis: Emphasis;
  palette: Palette;
  over: boolean;
}

/** The arrows under the boxes, or those over them: any that is lit, or has far to go. */
export const Arrows = memo(function Arrows(props: ArrowsProps): JSX.Element {
  const { frame, bundles, emphasis, palette, over } = props;
  return (
    <g aria-hidden="true" pointerEvents="none">
      {bundles
        ?.filter(({ isOver }) => isOver === over)
        .map((bundle, index) => (
          <g key={index} data-bundle={bundle.count}>
            <ArrowShape
              {...bundle}
              colour={palette.token('arrow')}
              opacity={bundle.isFaint ? FAINT_OPACITY : 1}
            />
          </g>
        ))}
      {frame.links.flatMap(({ link, opacity, isLeaving, swing }) => {
        const lit = isLeaving ? undefined : litBy(emphasis, link.key);
        if (bundles && !lit) return [];
        const [from, to] = [frame.sprites.get(link.from), frame.sprites.get(link.to)];
        const isOver = lit !== undefined || !link.places || swing !== undefined;
        if (!from || !to || isOver !== over) return [];
        const route = swing ? routeAlong(swing) : routeArrow(link, from, to);
        if (!route) return [];
        return (
          <g
            key={link.key}
            data-arrow={isLeaving ? undefined : link.kind}
            data-lit={lit}
            data-swinging={swing && ''}
          >
            <ArrowShape
              {...route}
              colour={palette.token(lit === 'step' ? 'accent' : (lit ?? 'arrow'))}
              opacity={opacity * (!lit && isFaint(link, from.item) ? FAINT_OPACITY : 1)}
              isWeak={link.kind === 'weak'}
              isLit={lit !== undefined}
            />
          </g>
        );
      })}
    </g>
  );
});
