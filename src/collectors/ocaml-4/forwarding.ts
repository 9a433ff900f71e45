import { Tag, isInt, type Value } from '../../memory/value';
import { isForwarded } from '../common/forwarding';
import type { Ocaml4Parts } from './parts';

/**
 * Whether a pointer to a forced lazy value may be replaced by its result. Not if the result could
 * be taken for a lazy value itself, or is a float, which would make an array of them look flat.
 */
export function canShortCut(
  gc: Pick<Ocaml4Parts, 'host' | 'memory' | 'minor'>,
  result: Value,
): boolean {
  if (isInt(result)) return true;
  if (!gc.host.isInValueArea(result)) return false;
  const { memory, minor } = gc;
  const moved = minor.contains(result) && isForwarded(memory, result);
  const tag = memory.tagOf(moved ? memory.load(result) : result);
  return tag !== Tag.Forward && tag !== Tag.Lazy && tag !== Tag.Float;
}
