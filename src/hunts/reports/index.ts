import { code, say } from '../../protocol/sentence';
import type { Hunt } from '../hunt';
import output from './program.expected?raw';
import source from './program.ml?raw';

export default {
  source,
  output,
  goalWords: 400,
  hints: [
    say`Go to the peak and see what is first in the ranking. A row looks like a label
      and a sum. Is it that small? In the Graph, follow one.`,
    say`Each row of ${code('report')} has a closure, ${code('amount')}, and a closure
      holds every variable that its body mentions. What does it need of
      ${code('ledger')}?`,
    say`In ${code('summarise')}, work out ${code('let sum = total ledger')} before
      ${code('amount')}, and let ${code('amount')} mention only ${code('sum')}.`,
  ],
  explanation: say`A closure holds whatever its body mentions. ${code('amount')} needed one
    number, but it mentioned ${code('ledger')}, so every month’s sales lived as
    long as the report. Work out the small thing first, and capture only that.`,
} satisfies Hunt;
