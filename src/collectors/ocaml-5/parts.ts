import type { EventNumber, Probe } from '../../machine/events';
import type { Nursery } from '../../machine/nursery';
import type { Scale } from '../../memory/scale';
import type { CollectorHost } from '../common/host';
import { DeletionBarrier } from './barrier';
import { MajorCycle } from './cycle';
import { Domains } from './domains';
import { Ephemerons } from './ephemerons';
import type { Colours } from './heap/colours';
import { MajorHeap } from './heap/major-heap';
import { Marker } from './mark';
import { MinorCollector } from './minor';
import { Pacer } from './pacing';
import { Scheduler } from './scheduler';
import { WeakBarrier } from './weak-cells';
import { World } from './world';

/** The parts of this collector, beside those of the machine that they use. */
export class Ocaml5Parts {
  readonly control: CollectorHost['control'];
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

  /** The running domain's minor heap. Its `holds` and `contains` cover the others' too. */
  readonly minor: Nursery;
  readonly heap: MajorHeap;
  readonly colours: Colours;
  readonly domains: Domains;
  readonly world: World;
  readonly barrier: DeletionBarrier;
  readonly weak: WeakBarrier;
  readonly scheduler: Scheduler;
  readonly minorCollector: MinorCollector;
  readonly pacer: Pacer;
  readonly cycle: MajorCycle;
  readonly marker: Marker;
  readonly ephemerons: Ephemerons;

  constructor(readonly host: CollectorHost) {
    this.control = host.control;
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
    this.heap = new MajorHeap(this);
    this.colours = this.heap.colours;
    this.domains = new Domains(this);
    this.world = new World(this);
    this.barrier = new DeletionBarrier(this);
    this.weak = new WeakBarrier(this);
    this.scheduler = new Scheduler(this);
    this.minorCollector = new MinorCollector(this);
    this.pacer = new Pacer(this);
    this.cycle = new MajorCycle(this);
    this.marker = new Marker(this);
    this.ephemerons = new Ephemerons(this);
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
}
