import { code, say } from '../../protocol/sentence';
import type { Hunt } from '../hunt';
import output from './program.expected?raw';
import source from './program.ml?raw';

export default {
  source,
  output,
  goalWords: 400,
  hints: [
    say`Go to the peak and see what is first in the ranking. By then at most two jobs
      are waiting: how many does that one hold?`,
    say`${code('slots')} still points to jobs that were printed long ago. What does
      ${code('pop')} leave behind? The morning’s burst needs the array’s length.`,
    say`In ${code('pop')}, empty the slot before moving on:
      ${code('slots.(!first) <- None')}.`,
  ],
  explanation: say`The collector scans every field of an array, and knows nothing of
    ${code('first')} and ${code('waiting')}. A popped job stayed reachable until
    its slot was used again. Clear a slot when you take its value out.`,
} satisfies Hunt;
