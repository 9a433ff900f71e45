import { code, say } from '../../protocol/sentence';
import type { Hunt } from '../hunt';
import output from './program.expected?raw';
import source from './program.ml?raw';

export default {
  source,
  output,
  goalWords: 500,
  hints: [
    say`Go to the peak and see what is first in the ranking. Then drag the timeline
      back: does that one ever get smaller?`,
    say`${code('cache')} has every page that was ever rendered. Which of those can a
      reader still ask for? Render one twice, and the output changes.`,
    say`Only the latest four articles are asked for. After ${code('Hashtbl.add')},
      take the old one out: ${code('Hashtbl.remove cache (id - 4)')}.`,
  ],
  explanation: say`A table that is only added to is a leak: ${code('cache')} kept every page
    reachable. The collector frees what cannot be reached, not what will never be
    used, so a cache needs a rule for forgetting.`,
} satisfies Hunt;
