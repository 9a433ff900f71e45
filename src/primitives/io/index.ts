import type { Primitives } from '../../machine/primitive';
import { channelPrimitives } from './channel-primitives';
import type { IoContext } from './context';
import { filePrimitives } from './file-primitives';
import { inputPrimitives } from './input';
import { outputPrimitives } from './output';
import { processPrimitives } from './process-primitives';
import { signalPrimitives } from './signals';

export const ioPrimitives: Primitives<IoContext> = {
  ...channelPrimitives,
  ...inputPrimitives,
  ...outputPrimitives,
  ...filePrimitives,
  ...processPrimitives,
  ...signalPrimitives,
};
