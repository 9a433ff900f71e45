/** From a text of toplevel phrases to a linked executable, and the printer of its replies. */
import type { Executable, CompiledSession } from '../../runtime';
import { breakdown, failure, paced } from '../compile';
import type { Sliced } from '../ocamlc';
import { cleanSource, SOURCE_LIMIT_BYTES, tooLarge } from '../source';
import type { CompiledProgram, CompileFailure, Diagnostic, Toolchain } from '../types';
import { adviceOn } from './advice';
import { Printer } from './printer';
import { phrasesOnly } from './transcript';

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

export function* compilePhrasesInSlices(
  text: string,
  options: PhraseOptions,
): Sliced<PhraseResult> {
  const { toolchain, driver, raising = [] } = options;
  const source = cleanSource(text);
  const phrases = new TextEncoder().encode(phrasesOnly(source));
  if (phrases.length > SOURCE_LIMIT_BYTES) return failure(tooLarge(phrases.length));

  const inputs = new Map([['phrases', phrases]]);
  const session = new Printer(driver, raising.map(String), inputs, toolchain.library);
  const result = yield* session.compile();
  if (result.outcome.exitCode !== 0) return breakdown(result);
  const annot = new TextDecoder().decode(result.read('phrases.annot'));
  const diagnostics = adviceOn(session, source);
  return {
    ok: true,
    session,
    diagnostics,
    executable: result.read('a.out'),
    annot,
    source,
    fileName: 'ocaml',
  };
}

export const compilePhrases = (text: string, options: PhraseOptions): Promise<PhraseResult> =>
  paced(compilePhrasesInSlices(text, options), options.signal);
