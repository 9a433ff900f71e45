import type { JSX } from 'react';

/** What the charts count, and what they leave out. */
export function Definitions(): JSX.Element {
  return (
    <dl className="cost-definitions" tabIndex={0}>
      <dt>Position</dt>
      <dd>
        The charts run from the program’s start to its end, by its count of allocations, prints and{' '}
        <code>Gc</code> calls. The charts of a column share one scale.
      </dd>
      <dt>Work</dt>
      <dd>
        One unit for each word that the collector marks, scans, copies, moves or sweeps, and for
        each count that it changes or pointer that it updates or remembers.
      </dd>
      <dt>Pause</dt>
      <dd>
        Collector work with none of the program’s in between. One in which nothing is counted is
        left out. Work “between pauses” is done inside the program’s own stores and allocations, as
        by a write barrier.
      </dd>
      <dt>Space</dt>
      <dd>
        Live is what the roots reach, by a trace of our own. Live and garbage together are used. The
        heap is all of the collector’s spaces, empty ones too. The peak is the most that is ever
        used.
      </dd>
      <dt>Lingering</dt>
      <dd>
        The words that the program allocates between a block’s becoming unreachable and its being
        freed. The chart has the wait of the oldest garbage, and the mean is over all the words
        freed. “Never freed” is the words of garbage that the program’s end finds in the heap, apart
        from what dies only then. A block that is handed to a finaliser starts its wait afresh, and
        an alarm counts as live.
      </dd>
      <dt>Not counted</dt>
      <dd>
        Looking through the roots, pointers that come and go on the stack in between, searching for
        free space, a barrier’s test that finds nothing to do, weak pointers, finalisers, and the
        processor’s caches. So work is a guide to time, and no measure of it.
      </dd>
      <dt>Sampled</dt>
      <dd>
        A long run is traced at only some positions, so a peak may be missed and the mean wait is an
        estimate. Work and pauses are always exact.
      </dd>
    </dl>
  );
}
