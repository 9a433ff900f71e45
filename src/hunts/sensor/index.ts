import { code, say } from '../../protocol/sentence';
import type { Hunt } from '../hunt';
import output from './program.expected?raw';
import source from './program.ml?raw';

export default {
  source,
  output,
  goalWords: 400,
  hints: [
    say`Go to the peak and see what is first in the ranking, and which of its fields
      leads to most of it.`,
    say`${code('monitor.start')} is the first cell of the feed, and a lazy value that
      has been forced remembers its result. What does ${code('report')} need of it?`,
    say`Make ${code('start')} a ${code('reading')} and not a ${code('feed')}:
      ${code('watch')} stores ${code('current feed')}, and ${code('report')} reads
      ${code('m.start')} as it is.`,
  ],
  explanation: say`Whoever holds the head of a lazy stream holds all that has been forced: each
    cell remembers the next. ${code('start')} was kept for one reading, and it
    kept them all. Keep the element, and let the cell go.`,
} satisfies Hunt;
