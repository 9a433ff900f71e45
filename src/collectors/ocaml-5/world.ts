import { Ocaml5Event, type StopReason } from './events';
import type { Ocaml5Parts } from './parts';

/**
 * Stopping the world. A real domain asks all the others to come to a barrier, and waits until they
 * have. Here they are at a safe point already, so there is only the telling of it.
 */
export class World {
  /** Null while the domains may run. A stop within a stop keeps the first one's reason. */
  reason: StopReason | null = null;

  constructor(private readonly gc: Pick<Ocaml5Parts, 'domains' | 'report'>) {}

  stop(reason: StopReason, work: () => void): void {
    if (this.reason !== null) return work();
    const { gc } = this;
    const { acting, all } = gc.domains;
    this.reason = reason;
    if (all.length > 1) gc.report(Ocaml5Event.WorldStop, reason, acting.id, all.length);
    work();
    this.reason = null;
    if (all.length > 1) gc.report(Ocaml5Event.WorldResume, reason, acting.id, all.length);
  }
}
