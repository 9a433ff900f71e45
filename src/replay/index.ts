import { Replay, ReplayOptions } from './replay';

export { Replay, type ReplayOptions } from './replay';
