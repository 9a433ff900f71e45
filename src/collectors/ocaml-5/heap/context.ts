import type { CollectorHost } from '../../common/host';

/** All that the major heap needs of the machine. It knows nothing of marking or pacing. */
export type HeapContext = Pick<
  CollectorHost,
  'library' | 'memory' | 'outside' | 'probe' | 'report' | 'safePoints' | 'scale' | 'space'
>;
