/**
 * What each line has allocated up to a step.
 *
 * The recorder keeps no totals, so that recording costs nothing more for them. They are added up when
 * asked for, by going over the run again. Some totals are kept on the way, and the next question
 * starts from the nearest of those before it.
 */
import { GcEvent } from '../../machine/events';
import { Tag, type Block } from '../../memory/value';
import {
  WORD_WIDTHS,
  type Allocated,
  type LineAllocation,
  type SiteId,
  type Sizes,
  type Step,
} from '../../protocol';
import type { ProgramGuide } from '../../explain';
import { buffersAllocated } from '../../explain/holders/buffers';
import { addBlock, addSize, largestFirst, noSize, outsideSize } from '../../explain/holders/sizes';
import type { Player, Watcher } from '../recording/player';
import type { Viewer } from '../time/viewer';

interface Totals {
  bySite: Map<SiteId, Allocated>;
  /** The memory of bigarrays and channels that is in them. */
  buffers: Sizes;
}

const FIRST_SPACING_STEPS = 20_000;
const MAX_KEPT = 256;

const nothing = (): Allocated => ({ blocks: 0, size: noSize() });

function addTo<Total extends Allocated>(total: Total, more: Allocated): Total {
  total.blocks += more.blocks;
  addSize(total.size, more.size);
  return total;
}

const NO_TOTALS: Totals = { bySite: new Map(), buffers: noSize() };

const copyOf = ({ bySite, buffers }: Totals): Totals => ({
  bySite: new Map(Array.from(bySite, ([site, total]) => [site, addTo(nothing(), total)])),
  buffers,
});

/** A buffer is taken just before its first handle is made. A slice's handle comes with none. */
function addNewBuffers(totals: Totals, total: Allocated, { rt }: Player): void {
  const now = buffersAllocated(rt);
  for (const bits of WORD_WIDTHS)
    total.size[bits].outsideBytes += now[bits].outsideBytes - totals.buffers[bits].outsideBytes;
  totals.buffers = now;
}

/** For one version of a run: `signal` says that it has changed. */
export class AllocationLedger {
  private readonly kept = new Map<Step, Totals>([[0, NO_TOTALS]]);
  private spacing = FIRST_SPACING_STEPS;
  private latest: { step: Step; totals: Totals } = { step: 0, totals: NO_TOTALS };

  constructor(
    private readonly viewer: Viewer,
    private readonly guide: ProgramGuide,
    private readonly signal: AbortSignal,
  ) {}

  /** The largest first. Null if the run changed before they were added up. */
  async byLine(step: Step): Promise<LineAllocation[] | null> {
    const start = this.nearestBefore(step);
    const totals = copyOf(start.totals);
    if (start.step < step) await this.add(totals, start.step + 1, step);
    if (this.signal.aborted) return null;
    this.latest = { step, totals };
    return this.group(totals);
  }

  private nearestBefore(wanted: Step): { step: Step; totals: Totals } {
    const step = Math.max(...[...this.kept.keys()].filter((each) => each <= wanted));
    const isNearer = this.latest.step <= wanted && this.latest.step > step;
    return isNearer ? this.latest : { step, totals: this.kept.get(step)! };
  }

  private add(totals: Totals, first: Step, last: Step): Promise<void> {
    const totalAt = (site: SiteId): Allocated =>
      totals.bySite.get(site) ?? totals.bySite.set(site, nothing()).get(site)!;
    const watcher: Watcher = {
      due: first,
      visit: ({ kind, a }, player) => {
        const { rt, step, recorder } = player;
        if (kind === GcEvent.Allocate) {
          const total = totalAt(siteOf(player, a));
          total.blocks++;
          addBlock(total.size, rt.memory, a);
          if (rt.memory.tagOf(a) === Tag.Custom) addNewBuffers(totals, total, player);
        } else if (kind === GcEvent.OutsideAllocate) {
          const site = recorder.siteHere({ ...recorder.tally.caller });
          addSize(totalAt(site).size, outsideSize(rt.outside.regionAt(a)?.sizeBytes ?? 0));
        }
        if (step % this.spacing === 0) this.keep(step, totals);
        watcher.due = step + 1;
        return step >= last;
      },
    };
    return this.viewer.scan(first, watcher, this.signal);
  }

  private keep(step: Step, totals: Totals): void {
    this.kept.set(step, copyOf(totals));
    if (this.kept.size <= MAX_KEPT) return;
    this.spacing *= 2;
    for (const each of this.kept.keys()) if (each % this.spacing !== 0) this.kept.delete(each);
  }

  private group(totals: Totals): LineAllocation[] {
    const { guide } = this;
    const lines = new Map<number, LineAllocation>();
    for (const [site, total] of totals.bySite) {
      const line = guide.lineOf(site);
      if (!lines.has(line)) lines.set(line, { line: line || null, ...nothing(), sites: [] });
      const { sites } = addTo(lines.get(line)!, total);
      const [span, code] = [guide.spanOf(site), guide.codeOf(site)];
      const same = sites.find((each) => each.code === code && each.span?.from === span?.from);
      if (same) addTo(same, total);
      else sites.push(addTo({ span, code, ...nothing() }, total));
    }
    for (const { sites } of lines.values()) sites.sort(largestFirst);
    return [...lines.values()].sort(largestFirst);
  }
}

const siteOf = ({ recorder: { origins, table } }: Player, block: Block): SiteId =>
  origins.siteOf(table.originAt(block));
