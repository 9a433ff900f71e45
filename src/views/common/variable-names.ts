import { NO_BLOCK, type BlockId, type Root } from '../../protocol';

/** The variable that names each block. A top-level name wins, since it lasts; then the first. */
export function variableNames(roots: readonly Root[]): Map<BlockId, string> {
  const names = new Map<BlockId, string>();
  for (const wanted of ['global', 'local']) {
    for (const { kind, target, name, dead } of roots) {
      if (kind === wanted && target !== NO_BLOCK && !dead && !names.has(target)) {
        names.set(target, name);
      }
    }
  }
  return names;
}
