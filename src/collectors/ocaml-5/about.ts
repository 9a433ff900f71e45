import type { CollectorPlugin } from '../../explain/collector-plugin';
import type { CollectorAbout } from '../../protocol';

const about: CollectorAbout<CollectorPlugin> = {
  name: 'ocaml',
  title: 'OCaml 5.3',
  release: '5.3',
  summary: 'The real one: a minor heap for each domain, and a shared heap of pools.',
  order: 0,
  load: () => import('./index'),
  settings: [],
  isOcamls: true,
};

export default about;
