import type { CollectorHost } from '../common/host';
import { MarkSweep } from './collector';
import { IncrementalMarkSweep } from './incremental/collector';

/** The setting `marking` is `stop-the-world`, or the barrier with which to mark incrementally. */
export function makeMarkSweep(host: CollectorHost): MarkSweep {
  const marking = host.options.collectorSettings?.marking;
  return marking === 'insertion' || marking === 'deletion' || marking === 'none'
    ? new IncrementalMarkSweep(host, marking)
    : new MarkSweep(host);
}
