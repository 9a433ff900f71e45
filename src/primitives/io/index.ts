import type { Primitives } from '../../machine/primitive';
import { channelPrimitives } from './channel-primitives';
import type { IoContext } from './context';
import { outputPrimitives } from './output';
import { processPrimitives } from './process-primitives';

/** Reading, files and signals are in `further.ts`. */
export const ioPrimitives: Primitives<IoContext> = {
  ...channelPrimitives,
  ...outputPrimitives,
  ...processPrimitives,
};
