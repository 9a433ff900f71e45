import type { EventNumber, Probe } from '../../machine/events';
import type { Nursery } from '../../machine/nursery';
import { zeroCounters, type Counters } from '../../machine/statistics';
import type { Scale } from '../../memory/scale';
import { isBlock, type Value } from '../../memory/value';
import type { CollectorHost } from '../common/host';
import { GenerationalBarrier } from './barrier';
import { Compactor } from './compact';
import { MajorCycle } from './cycle';
import { EphemeronCleaner } from './ephemeron-cleaner';
import { EphemeronMarker } from './ephemeron-marker';
import { Ephemerons } from './ephemerons';
import { MajorHeap } from './major-heap';
import { Marker } from './mark';
import { MinorCollector } from './minor';
import { NakedPointerCheck } from './naked-pointers';
import { Pacer } from './pacing';
import { Scheduler } from './scheduler';
import { Sweeper } from './sweep';
import { WeakBarrier } from './weak-cells';
import { YoungTables } from './young-tables';

/** The parts of this collector, beside those of the machine that they use. */
export class Ocaml4Parts {
  readonly control: CollectorHost['control'];
  readonly nakedPointers: CollectorHost['nakedPointers'];
  readonly memory: CollectorHost['memory'];
  readonly space: CollectorHost['space'];
  readonly staticArea: CollectorHost['staticArea'];
  readonly outside: CollectorHost['outside'];
  readonly roots: CollectorHost['roots'];
  readonly fibers: CollectorHost['fibers'];
  readonly safePoints: CollectorHost['safePoints'];
  readonly hazards: CollectorHost['hazards'];
  readonly log: CollectorHost['log'];
  readonly eventLog: CollectorHost['eventLog'];
  readonly stack: CollectorHost['stack'];
  readonly machine: CollectorHost['machine'];
  readonly library: CollectorHost['library'];
  readonly finalisers: CollectorHost['finalisers'];
  readonly memprof: CollectorHost['memprof'];
  readonly exitLull: CollectorHost['exitLull'];

  /** The word counts are brought up to date at each collection. */
  counters: Counters = zeroCounters();
  readonly minor: Nursery;
  readonly major: MajorHeap;
  readonly youngTables: YoungTables;
  readonly barrier: GenerationalBarrier;
  readonly weak: WeakBarrier;
  readonly scheduler: Scheduler;
  readonly minorCollector: MinorCollector;
  readonly pacer: Pacer;
  readonly cycle: MajorCycle;
  readonly marker: Marker;
  readonly pointerCheck: NakedPointerCheck;
  readonly ephemerons: Ephemerons;
  readonly ephemeronMarker: EphemeronMarker;
  readonly ephemeronCleaner: EphemeronCleaner;
  readonly sweeper: Sweeper;
  readonly compactor: Compactor;

  constructor(readonly host: CollectorHost) {
    this.control = host.control;
    this.nakedPointers = host.nakedPointers;
    this.memory = host.memory;
    this.space = host.space;
    this.staticArea = host.staticArea;
    this.outside = host.outside;
    this.roots = host.roots;
    this.fibers = host.fibers;
    this.safePoints = host.safePoints;
    this.hazards = host.hazards;
    this.log = host.log;
    this.eventLog = host.eventLog;
    this.stack = host.stack;
    this.machine = host.machine;
    this.library = host.library;
    this.finalisers = host.finalisers;
    this.memprof = host.memprof;
    this.exitLull = host.exitLull;

    this.minor = host.nursery;
    this.major = new MajorHeap(this);
    this.youngTables = new YoungTables(this);
    this.barrier = new GenerationalBarrier(this);
    this.weak = new WeakBarrier(this);
    this.scheduler = new Scheduler(this);
    this.minorCollector = new MinorCollector(this);
    this.pacer = new Pacer(this);
    this.cycle = new MajorCycle(this);
    this.marker = new Marker(this);
    this.pointerCheck = new NakedPointerCheck(this);
    this.ephemerons = new Ephemerons(this);
    this.ephemeronMarker = new EphemeronMarker(this);
    this.ephemeronCleaner = new EphemeronCleaner(this);
    this.sweeper = new Sweeper(this);
    this.compactor = new Compactor(this);
  }

  get options(): CollectorHost['options'] {
    return this.host.options;
  }

  get scale(): Scale {
    return this.host.scale;
  }

  get probe(): Probe | null {
    return this.host.probe;
  }

  report(event: EventNumber, a = 0, b = 0, c = 0): void {
    this.host.report(event, a, b, c);
  }

  /** Whether the major collector takes this value for a block of its own. */
  isOld(value: Value): boolean {
    if (!isBlock(value)) return false;
    return this.nakedPointers ? this.major.contains(value) : !this.minor.contains(value);
  }
}
