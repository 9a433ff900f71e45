/** Stopping the world, and what a domain leaves behind. */
import type { Narrators } from '../../../../explain/collector-words';
import type { Scene } from '../../../../explain/scene';
import type { Sentence } from '../../../../protocol';
import { say } from '../../../../protocol/sentence';
import { Ocaml5Event, StopReason } from '../../events';
import { HeapEvent } from '../../heap/events';
import { HEAP_NOUNS, listOf, TABLE_NOUNS } from '../events';

const PURPOSES: Record<StopReason, Sentence> = {
  [StopReason.Minor]: say`needs a [[minor collection]], and any domain may point into any minor heap`,
  [StopReason.PhaseChange]: say`finds a phase of the [[major cycle]] complete, and all must agree on the next`,
  [StopReason.CycleTurn]: say`finds the [[major cycle]] complete, and all must agree on what the colours mean`,
  [StopReason.FinishCycle]: say`wants the [[major cycle]] finished, which needs every domain’s share of the work`,
  [StopReason.Resize]: say`wants a larger [[minor heap]], for which all of them must move`,
};

const everyone = (domains: number): string =>
  domains === 2 ? 'both domains' : `all ${domains} domains`;

const worldStop = (_scene: Scene, reason: StopReason, asker: number, domains: number): Sentence =>
  say`Domain ${String(asker)} ${PURPOSES[reason]}, so it [[stops the world|stop-the-world]]: ${everyone(domains)} come to a barrier.`;

export const domainNarrators = {
  [Ocaml5Event.WorldStop]: worldStop,
  [Ocaml5Event.WorldResume]: (_scene, _reason, _asker, domains) =>
    say`The work that needed the [[world stopped|stop-the-world]] is done, so ${everyone(domains)} leave the barrier and may go on.`,
  [Ocaml5Event.RootsDomain]: (_scene, domain) =>
    say`Domain ${String(domain)} marks what its own [[roots|root]] point to while the world is still stopped; it will scan those blocks in its later [[slices|slice]].`,
  [Ocaml5Event.Orphan]: (_scene, domain, finalisers, ephemerons) =>
    say`Domain ${String(domain)} is ending, so it leaves ${listOf([finalisers, ephemerons], TABLE_NOUNS)} [[orphaned|orphan]], for the next domain that takes a [[slice]] to adopt.`,
  [Ocaml5Event.Adopt]: (_scene, domain, finalisers, ephemerons) =>
    say`Domain ${String(domain)} adopts ${listOf([finalisers, ephemerons], TABLE_NOUNS)}, [[orphaned|orphan]] when a domain ended${finalisers > 0 ? say`: any [[finaliser]] among them will run in this domain` : ''}.`,
  [HeapEvent.Orphaned]: (_scene, domain, pools, large) =>
    say`Domain ${String(domain)} has ended, but its blocks may be alive, so they stay where they are: it leaves ${listOf([pools, large], HEAP_NOUNS)} [[orphaned|orphan]].`,
  [HeapEvent.OrphansAdopted]: (_scene, domain, pools, large) =>
    say`Someone must sweep every pool in the new cycle, so domain ${String(domain)} adopts all that is still [[orphaned|orphan]]: ${listOf([pools, large], HEAP_NOUNS)}.`,
} satisfies Narrators;
