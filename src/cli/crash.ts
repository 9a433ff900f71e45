/** What the command line says of a crash, beyond its message. */
import { dialectOf } from '../explain/dialects';
import { Vocabulary, type ProgramSource } from '../explain/vocabulary';
import type { CollectorPlugin } from '../explain/collector-plugin';
import type { Runtime } from '../runtime';

/** Without the source only a line nearby may be known, and it is then called that. */
export function crashDetails(
  plugin: CollectorPlugin,
  rt: Runtime,
  source: ProgramSource | null,
): string[] {
  let vocabulary: Vocabulary | undefined;
  const describe = (pcs: readonly number[]): string | null => {
    const { locator, map } = (vocabulary ??= new Vocabulary(
      rt.options.executable,
      source,
      dialectOf(rt.release),
    ));
    const site = pcs.find((pc) => map.unitAt(pc - 1)?.isUsers);
    const located = site === undefined ? null : locator.locate(site);
    if (located === null) return null;
    const quote = locator.quote(site!);
    const line = `${located.isExact ? 'line' : 'code near line'} ${located.line}`;
    const place = quote === null ? line : `${line} (${quote})`;
    return site === pcs[0] ? place : `the library, called from ${place},`;
  };
  return plugin.explainCrash?.(rt.collector, describe) ?? [];
}
