import type { Agenda } from '../../machine/agenda';
import type { Core } from '../../machine/core';
import type { ExitLull } from './exit-lull';
import type { Finalisers } from './finalisers';
import type { Profiler } from './samples';

/** The machine, as the tables of this folder and their tasks see it. */
export interface TableContext extends Core {
  readonly agenda: Agenda<TableContext>;
  readonly finalisers: Finalisers;
  readonly memprof: Profiler;
  readonly exitLull: ExitLull;
}
