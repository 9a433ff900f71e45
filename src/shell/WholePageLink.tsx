import type { JSX } from 'react';
import { withoutEmbed } from '../app/sharing/fragment';

export default function WholePageLink(): JSX.Element {
  return (
    <a href={withoutEmbed(location.href)} target="_blank" rel="noopener">
      Open in Camlscope
    </a>
  );
}
