/** The second part: the student cuts the fewest pointers that free a block. */
import type { Sentence } from '../../../protocol';
import { capitalised, count, say } from '../../../protocol/sentence';
import type { Hint, Refusal } from '../../core/exercise';
import type { HeapBlock } from '../../core/heap';
import { pointersTo, shortestPaths, spotsAlong, type Path, type Pointer } from '../shared/graph';
import {
  agree,
  blockList,
  listed,
  named,
  pathWords,
  pointerWords,
  shortPointerWords,
} from '../shared/words';
import { separatePaths, without } from './cuts';
import type { Goal, Key } from './key';

const pointerList = (pointers: Pointer[]): Sentence => listed(pointers.map(shortPointerWords));

/** `made` is always the cuts that have been accepted. */
export class Cutting {
  readonly target: HeapBlock;
  private readonly size: number;

  constructor(
    private readonly key: Key,
    private readonly goal: Goal,
  ) {
    this.target = goal.target;
    this.size = goal.cuts[0].length;
  }

  isDone(made: Pointer[]): boolean {
    return made.length === this.size;
  }

  /** Each pointer that is in a minimum cut with those. */
  rightCuts(made: Pointer[]): Pointer[] {
    const open = this.goal.cuts.filter((cut) => made.every((pointer) => cut.includes(pointer)));
    return without(open.flat(), made);
  }

  /** The blocks that the cuts have made garbage. */
  freedBy(made: Pointer[]): HeapBlock[] {
    const { graph, paths } = this.key;
    const left = shortestPaths(without(graph.pointers, made));
    return graph.blocks.filter((block) => paths.has(block) && !left.has(block));
  }

  task(made: Pointer[]): Sentence {
    const tally = made.length > 0 ? `, and you have made ${made.length}` : '';
    return say`Now make ${named(this.target)} garbage with the fewest cuts: it takes
      ${this.size}${tally}. Press a block’s field to cut its pointer. A [[root]] cannot be cut.`;
  }

  refusal(made: Pointer[], cut: Pointer): Refusal {
    const paths = this.pathsLeft([...made, cut], this.size - made.length);
    const isOfGarbage = this.key.garbage.includes(cut.from!);
    const opening = isOfGarbage ? say`${named(cut.from!)} is garbage already. ` : [];
    const ways = paths.map(pathWords);
    const rest =
      ways.length === 1
        ? say`${named(this.target)} would still be reached ${ways[0]}.`
        : say`Two paths to ${named(this.target)} would be left, and one more cut cannot break both:
            ${ways[0]}; and ${ways[1]}.`;
    return {
      fault: isOfGarbage ? 'cuts-garbage' : 'wasted-cut',
      reason: say`${opening}${rest}`,
      lit: [...new Set(paths.flatMap(spotsAlong))],
    };
  }

  /** After the last of `made`. */
  said(made: Pointer[]): Sentence {
    const { target, size } = this;
    if (!this.isDone(made)) {
      return say`${capitalised(pointerWords(made[made.length - 1]))} is cut. One more cut can now
        break every path to ${named(target)} that is left.`;
    }
    const others = without(this.freedBy(made), [target]);
    const too =
      others.length > 0 ? say`, and so ${agree(others, 'is', 'are')} ${blockList(others)}` : [];
    const incoming = pointersTo(this.key.graph, target).length;
    const moral =
      incoming > size
        ? say`${incoming} pointers led to it, but ${count(size, 'cut')} broke every path from a root.`
        : say`No path from a root is left.`;
    return say`${named(target)} is now garbage${too}. ${moral}`;
  }

  hints(made: Pointer[]): Hint[] {
    const [cut] = this.rightCuts(made);
    const path = this.pathsLeft(made, this.size - made.length).find((each) => each.includes(cut))!;
    return [
      {
        text: say`Every path from a root to ${named(this.target)} must lose a pointer. Where paths
          share one, a single cut breaks them all.`,
      },
      {
        text: say`One path runs ${pathWords(path)}. It needs a cut: which field would break the most
          paths?`,
        lit: spotsAlong(path),
      },
      { text: say`Cut ${pointerWords(cut)}.`, lit: [cut.id] },
    ];
  }

  sheetTask(): Sentence {
    return say`Make ${named(this.target)} garbage by cutting the fewest pointers: it takes
      ${this.size}. Cross out the fields that you would cut. A root cannot be cut.`;
  }

  sheetAnswer(): Sentence[] {
    const [first, ...others] = this.goal.cuts;
    const answer = [say`Cut ${pointerList(first)}.`, this.said(first)];
    if (others.length === 0) return [...answer, say`No other answer is as short.`];
    const choices = others.map((cut, index) => say`${index > 0 ? '; or ' : ''}${pointerList(cut)}`);
    return [...answer, say`It is also right to cut ${choices.flat()}.`];
  }

  private pathsLeft(cuts: Pointer[], wanted: number): Path[] {
    return separatePaths(without(this.key.graph.pointers, cuts), this.target, wanted)!;
  }
}
