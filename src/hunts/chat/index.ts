import { code, say } from '../../protocol/sentence';
import type { Hunt } from '../hunt';
import output from './program.expected?raw';
import source from './program.ml?raw';

export default {
  source,
  output,
  goalWords: 400,
  hints: [
    say`Go to the peak and see what is first in the ranking. The room never has more
      than four guests: how many does that one lead to?`,
    say`${code('handlers')} has a closure for everyone who ever joined, and each
      closure holds its ${code('guest')}. What does ${code('leave')} do about it?`,
    say`Have ${code('subscribe')} keep each handler under its guest’s name, and have
      ${code('leave')} take it out of ${code('handlers')} with
      ${code('List.remove_assoc')}.`,
  ],
  explanation: say`A listener that is never removed keeps all that it mentions. Going offline
    silenced a guest, but ${code('handlers')} still reached the closure, the guest
    and the screen. Whatever subscribes must unsubscribe.`,
} satisfies Hunt;
