/** Marking starts when this share of the free words is left. Sooner would keep more garbage. */
const RESERVE_SHARE = 1 / 3;
/** It aims to be over when this share of that reserve is used, since not every hole will fit. */
const SPENT_SHARE = 3 / 4;
/** Turns in a marking, if every block proves to be alive; more, where they would be far apart. */
const TURNS = 8;
const LEAST_GAP_WORDS = 3;
const MOST_GAP_WORDS = 4096;

/** When the marker's turns come, and how long they are. Its clock is the words allocated. */
export class Pacer {
  nextTurnAt = Infinity;
  private lastTurnAt = 0;
  private gapWords = 0;
  /** Words to mark for each word allocated. */
  private rate = 0;

  /** No marking is under way. */
  rest(now: number, roomWords: number): void {
    this.nextTurnAt = now + Math.ceil(roomWords * (1 - RESERVE_SHARE));
  }

  /** Marking starts. Nobody knows yet how much is alive, so the plan is for all that is in use. */
  plan(now: number, usedWords: number, roomWords: number): void {
    const spentWords = Math.max(roomWords * SPENT_SHARE, 1);
    const gapWords = Math.floor(spentWords / TURNS);
    this.rate = usedWords / spentWords;
    this.gapWords = Math.min(Math.max(gapWords, LEAST_GAP_WORDS), MOST_GAP_WORDS);
    this.noteTurn(now);
  }

  wordsSinceTurn(now: number): number {
    return now - this.lastTurnAt;
  }

  budgetWords(now: number): number {
    return Math.ceil(this.rate * Math.max(this.wordsSinceTurn(now), this.gapWords)) || 1;
  }

  noteTurn(now: number): void {
    this.lastTurnAt = now;
    this.nextTurnAt = now + this.gapWords;
  }
}
