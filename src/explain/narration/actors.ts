/** Who is acting: a line, the library on its behalf, a finaliser, a class. */
import type { Sentence, SiteId } from '../../protocol';
import type { FinaliserRecord } from '../records';
import type { Scene } from '../scene';
import { code, say } from '../../protocol/sentence';

export const lineAt = ({ vocabulary }: Scene, site: SiteId): string | null =>
  vocabulary.locator.locate(site)?.line.toString() ?? null;

/** "the finaliser from line 8", which is the line that registered it. */
export function finaliserName(
  scene: Scene,
  record: Pick<FinaliserRecord, 'isAlarm' | 'site'> | undefined,
): Sentence {
  const line = lineAt(scene, record?.site ?? -1);
  return say`the ${record?.isAlarm ? say`[[alarm]]` : say`[[finaliser]]`}${line ? ` from line ${line}` : ''}`;
}

/** Whom a finaliser or an alarm interrupts. */
export const interrupted = ({ roots }: Scene): string => roots.stack.chain.title ?? 'the program';

/** What the runtime has interrupted the program to call, if anything. */
function callback(scene: Scene): Sentence | null {
  const { memprof, stack } = scene.rt;
  const record = scene.moment.runningFinaliser();
  if (record) return finaliserName(scene, record);
  return memprof.suspended && stack.floor !== stack.end
    ? say`a [[Memprof|memprof]] callback`
    : null;
}

/** The user's code at `site`, whatever it may have called. */
export function lineActor(scene: Scene, site: SiteId = scene.userSite): Sentence {
  const located = scene.vocabulary.locator.locate(site);
  const within = callback(scene);
  const { chain, length } = scene.roots.stack;
  // Any other thread has no calls only as the runtime starts it or ends it.
  if (located === null)
    return within ?? say`the ${chain.thread > 0 && length === 0 ? 'runtime' : 'program'}`;
  const line = String(located.line);
  if (located.inClass) {
    const { declared } = located.inClass;
    return declared
      ? say`the class ${code(declared.name)} of line ${line}`
      : say`the ${code('object')} of line ${line}`;
  }
  return within ? say`line ${line}, in ${within},` : say`line ${line}`;
}

/** Who acts at `pc`, where the user's code has got to `site`. */
export function actorAt(scene: Scene, pc: number, site: SiteId): Sentence {
  const { vocabulary } = scene;
  const unit = vocabulary.map.unitAt(pc - 1);
  const within = callback(scene);
  if (!unit || unit.isUsers) return lineActor(scene, site);
  const library = say`the library’s ${code(unit.name)} code`;
  // No line of the user's is running, though `site` may be the one that registered the finaliser.
  if (within && scene.userSite < 0) return say`${library}, in ${within},`;
  const line = lineAt(scene, site);
  if (line === null)
    return site < 0 && scene.rt.exit.cause !== null ? say`the library’s exit code` : library;
  if (unit.name === 'CamlinternalOO') return lineActor(scene, site);
  const callee = vocabulary.sites.calleeAt(site);
  const inside = within ? say` in ${within}` : '';
  return callee === null
    ? say`${library}, called from line ${line}${inside},`
    : say`${code(callee)}, called on line ${line}${inside},`;
}

export const actor = (scene: Scene): Sentence =>
  actorAt(scene, scene.roots.stack.pc, scene.userSite);
