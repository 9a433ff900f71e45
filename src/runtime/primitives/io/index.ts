import type { Primitives } from '../primitive';
import { channelPrimitives } from './channel-primitives';
import { filePrimitives } from './file-primitives';
import { inputPrimitives } from './input';
import { outputPrimitives } from './output';
import { processPrimitives } from './process-primitives';
import { signalPrimitives } from './signals';

export const ioPrimitives: Primitives = {
  ...channelPrimitives,
  ...inputPrimitives,
  ...outputPrimitives,
  ...filePrimitives,
  ...processPrimitives,
  ...signalPrimitives,
};
