/** From a text of toplevel phrases to a linked executable, and the printer of its replies. */
import { loadRelease, type CompiledSession, type Executable } from '../../runtime';
import { breakdown, failure, paced } from '../compile';
import { cleanSource, SOURCE_LIMIT_BYTES, tooLarge } from '../source';
import { missesThreads } from '../threads';
import type { CompiledProgram, CompileFailure, Diagnostic, Toolchain } from '../types';
import { Printer } from './printer';

export interface PhraseOptions {
  toolchain: Toolchain;
  /** `unpackDriver` makes one. */
  driver: Executable;
  /** The defining phrases that have been seen to raise. */
  raising?: readonly number[];
  signal?: AbortSignal;
}

/** A phrase that does not compile is no failure here: its error is its reply, and `diagnostics` is advice. */
export type PhraseResult =
  | ({ ok: true; session: CompiledSession; diagnostics: Diagnostic[] } & CompiledProgram)
  | CompileFailure;

export async function compilePhrases(text: string, options: PhraseOptions): Promise<PhraseResult> {
  const { toolchain, driver, raising = [], signal } = options;
  // A first visit needs neither.
  const [{ phrasesOnly }, { adviceOn, errorsOf }] = await Promise.all([
    import('./transcript'),
    import('./advice'),
    loadRelease(toolchain.release),
  ]);
  const source = cleanSource(text);
  const phrases = new TextEncoder().encode(phrasesOnly(source));
  if (phrases.length > SOURCE_LIMIT_BYTES) return failure(tooLarge(phrases.length));

  const inputs = new Map([['phrases', phrases]]);
  const printer = (libraries: 'plain' | 'threads'): Printer =>
    new Printer(driver, [libraries, ...raising.map(String)], inputs, toolchain.library);
  let session = printer('plain');
  let result = await paced(session.compile(), signal);
  const isLinked = !('ok' in result) && result.outcome.exitCode === 0;
  if (isLinked && errorsOf(session).some(({ message }) => missesThreads(toolchain, message))) {
    session = printer('threads');
    result = await paced(session.compile(), signal);
  }
  if ('ok' in result) return result;
  if (result.outcome.exitCode !== 0) return breakdown(result);
  return {
    ok: true,
    session,
    diagnostics: adviceOn(session, source, phrases, toolchain),
    executable: result.read('a.out'),
    annot: new TextDecoder().decode(result.read('phrases.annot')),
    source,
    fileName: 'ocaml',
  };
}
