import type { Core } from '../../machine/core';
import type { Bigarrays } from './storage';

/** The machine, with the memory that bigarrays keep their elements in. */
export interface BigarrayContext extends Core {
  readonly bigarrays: Bigarrays;
}
