import { NULL, type Block } from '../memory/value';
import type { BlockId, Instant, Step } from '../protocol';
import type { Walker } from './between/walker';
import type { Explainer, ProgramGuide } from '../explain';
import type { Player } from './recording/player';
import { ColumnStore } from './snapshot/area-contents';
import { FrozenMoment } from './snapshot/frozen-moment';
import type { Route, Viewer } from './time/viewer';

/** Asks questions of a step. Those about the same step share what has been worked out. */
export class Queries {
  private latest: { moves: number; moment: FrozenMoment; explainer: Explainer } | null = null;
  private readonly columns = new ColumnStore();

  constructor(
    private readonly viewer: Viewer,
    private readonly guide: ProgramGuide,
    private readonly walker: Walker,
  ) {}

  momentAt(at: Instant): FrozenMoment {
    return this.open(this.viewer.show(this.walker.routeTo(at))).moment;
  }

  at<Answer>(
    at: Instant,
    ask: (moment: FrozenMoment, explainer: Explainer) => Answer,
  ): Promise<Answer> {
    return this.along(this.walker.routeTo(at), ask);
  }

  along<Answer>(
    route: Step | Route,
    ask: (moment: FrozenMoment, explainer: Explainer) => Answer,
  ): Promise<Answer> {
    return this.viewer.seek(route, (player) => {
      const { moment, explainer } = this.open(player);
      return ask(moment, explainer);
    });
  }

  /** The same, but the program's last step is taken at its event, before the program ends. */
  atEvent<Answer>(
    step: Step,
    ask: (moment: FrozenMoment, explainer: Explainer) => Answer,
  ): Promise<Answer> {
    const read = (player: Player): Answer => {
      const { moment, explainer } = this.open(player);
      return ask(moment, explainer);
    };
    return this.viewer.seek(step, read, true);
  }

  /** Null if the block is not there at the step. */
  aboutBlock<Answer>(
    at: Instant,
    id: BlockId,
    ask: (block: Block, explainer: Explainer) => Answer,
  ): Promise<Answer | null> {
    return this.at(at, (moment, explainer) => {
      const block = moment.addressOf(id);
      return block === NULL ? null : ask(block, explainer);
    });
  }

  private open(player: Player): { moment: FrozenMoment; explainer: Explainer } {
    const { moves } = this.viewer;
    if (this.latest?.moves !== moves) {
      const moment = new FrozenMoment(player, this.columns);
      this.latest = { moves, moment, explainer: this.guide.at(moment) };
    }
    return this.latest;
  }
}
