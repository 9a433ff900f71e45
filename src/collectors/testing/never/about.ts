import type { CollectorPlugin } from '../../../explain/collector-plugin';
import type { CollectorAbout } from '../../../protocol';

const about: CollectorAbout<CollectorPlugin> = {
  name: 'never',
  title: 'No collection',
  summary: 'Allocates, and never frees.',
  order: 100,
  settings: [],
  load: () => import('./index'),
};

export default about;
