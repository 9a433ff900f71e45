import type { ComponentProps, JSX } from 'react';

export type Tone = 'info' | 'success' | 'warning' | 'error';

/** A short message set off from what is around it. */
export function Callout({
  tone = 'info',
  className = '',
  ...rest
}: ComponentProps<'div'> & { tone?: Tone }): JSX.Element {
  return <div className={`callout ${className}`} data-tone={tone} {...rest} />;
}
