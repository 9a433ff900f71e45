import type { RunProgress, Step } from '../protocol';

const numeral = (step: Step): string => step.toLocaleString('en');

/** A link or a file may name a step that a correction to the runtime has since removed. */
export function noteOnStoredStep(step: Step, progress: RunProgress | null): string | null {
  if (step === Infinity || progress?.state !== 'ended') return null;
  const { lastStep, programEnd, isExitShortened } = progress;
  if (step > lastStep) {
    return `This run no longer has a step ${numeral(step)}, so it opens at the nearest, step ${numeral(lastStep)}.`;
  }
  if (!isExitShortened || step <= (programEnd ?? Infinity)) return null;
  return `As in real OCaml, this program’s exit runs no collection. An older link counted the steps of one, so it may have shown another moment as step ${numeral(step)}.`;
}
