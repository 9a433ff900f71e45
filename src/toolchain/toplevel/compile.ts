/** From a text of toplevel phrases to a linked executable, and the printer of its replies. */
import type { Executable, CompiledSession } from '../../runtime';
import { breakdown, failure, paced } from '../compile';
import { cleanSource, SOURCE_LIMIT_BYTES, tooLarge } from '../source';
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
  const [{ phrasesOnly }, { adviceOn }] = await Promise.all([
    import('./transcript'),
    import('./advice'),
  ]);
  const source = cleanSource(text);
  const phrases = new TextEncoder().encode(phrasesOnly(source));
  if (phrases.length > SOURCE_LIMIT_BYTES) return failure(tooLarge(phrases.length));

  const inputs = new Map([['phrases', phrases]]);
  const session = new Printer(driver, raising.map(String), inputs, toolchain.library);
  const result = await paced(session.compile(), signal);
  if ('ok' in result) return result;
  if (result.outcome.exitCode !== 0) return breakdown(result);
  return {
    ok: true,
    session,
    diagnostics: adviceOn(session, source),
    executable: result.read('a.out'),
    annot: new TextDecoder().decode(result.read('phrases.annot')),
    source,
    fileName: 'ocaml',
  };
}
