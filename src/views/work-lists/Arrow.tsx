import type { JSX } from 'react';

export const Arrow = ({ weak }: { weak?: boolean }): JSX.Element => (
  <span className="work-arrow" data-weak={weak || undefined} role="img" aria-label="points to" />
);
