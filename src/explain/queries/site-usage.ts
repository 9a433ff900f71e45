import { NO_SITE, type SiteId, type SiteUsage } from '../../protocol';
import type { CodeMap } from '../code/code-map';
import { decode, makesBlock, type Instruction } from '../code/instructions';
import type { Scene } from '../scene';
import type { Vocabulary } from '../vocabulary';

/** A module ends by gathering its top-level values in a block, which it stores as a global. */
function makesModule({ code }: CodeMap, instruction: Instruction): boolean {
  if (!makesBlock(instruction)) return false;
  const next = decode(code, instruction.next);
  return (next.name === 'POP' ? decode(code, next.next) : next).name === 'SETGLOBAL';
}

/** The source text of a site, or the best that can be said without it. */
export function siteCode(vocabulary: Vocabulary, site: SiteId): string {
  if (site === NO_SITE) return 'the standard library, and constants';
  const routine = vocabulary.map.routineAt(site - 1);
  const maker = vocabulary.map.instructionBefore(site);
  const defined = routine?.unit.routines.filter((each) => each.maker?.pc === maker?.pc) ?? [];
  const names = defined.flatMap((each) => each.name ?? []);
  if (names.length > 0)
    return `let ${maker?.name === 'CLOSUREREC' ? 'rec ' : ''}${names.sort().join(' and ')}`;
  const { locator } = vocabulary;
  const quoted = locator.quote(site) ?? locator.quoteLine(site);
  if (quoted) return quoted;
  if (maker && routine && makesModule(vocabulary.map, maker))
    return `the top level of ${routine.unit.isUsers ? 'the program' : routine.unit.name}`;
  const line = locator.locate(site)?.line;
  const owner = routine?.name ? ` in ${routine.name}` : '';
  return line ? `line ${line}${owner}` : `code${owner} with no source line`;
}

/** The largest first. */
export function siteUsage(scene: Scene): SiteUsage[] {
  const { heap, moment, vocabulary } = scene;
  const bySite = new Map<SiteId, SiteUsage>();
  moment.forEachBlock((block) => {
    if (!heap.isCollectable(block)) return;
    const site = moment.originOf(block)?.site ?? NO_SITE;
    let usage = bySite.get(site);
    if (usage === undefined) {
      const [span, code] = [vocabulary.spanOf(site), siteCode(vocabulary, site)];
      bySite.set(site, (usage = { site, span, code, blocks: 0, words: 0, reachableWords: 0 }));
    }
    const words = heap.memory.sizeOf(block) + 1;
    usage.blocks++;
    usage.words += words;
    if (scene.reach.has(block)) usage.reachableWords += words;
  });
  return [...bySite.values()].sort((a, b) => b.words - a.words || a.site - b.site);
}
