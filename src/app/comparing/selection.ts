import type { Birthmark, BlockId } from '../../protocol';
import { useCompare, type Side } from '../compare';
import { reportFailure } from '../failures';
import type { RunState } from '../state';
import { isSameRelease } from './position';

interface Selected {
  on: Side;
  root: string | null;
  id: BlockId | null;
  birthmark: Promise<Birthmark | null> | null;
  /** For sides on the other release. It is asked for when one needs it. */
  foreignBirthmark?: Promise<Birthmark | null>;
}

function birthmarkFor({ store }: Side, selected: Selected): Promise<Birthmark | null> | null {
  const { on, id } = selected;
  if (id === null || isSameRelease(on.store, store)) return selected.birthmark;
  return (selected.foreignBirthmark ??= on.store.api.birthmarkOf(id, true));
}

function noteMatch({ key }: Side, isMatched: boolean): void {
  const { unmatched } = useCompare.getState();
  if (unmatched.includes(key) !== isMatched) return;
  const others = unmatched.filter((each) => each !== key);
  useCompare.setState({ unmatched: isMatched ? others : [...others, key] });
}

/** One selection across all sides. A block goes by its birthmark, and a root by its key. */
export class SharedSelection {
  private selected: Selected | null = null;
  private isApplying = false;

  /** Whether the user has changed this side's selection, and not a new run or this class. */
  isChanged(state: RunState, before: RunState): boolean {
    if (this.isApplying || state.runId !== before.runId) return false;
    return state.selection !== before.selection || state.selectedRoot !== before.selectedRoot;
  }

  takeFrom(side: Side): void {
    const { selection, selectedRoot } = side.store.getState();
    const birthmark = selection === null ? null : side.store.api.birthmarkOf(selection);
    // Each side that waits for it reports a failure.
    birthmark?.catch(() => {});
    this.selected = { on: side, root: selectedRoot, id: selection, birthmark };
    noteMatch(side, true);
  }

  async giveTo(side: Side): Promise<void> {
    const { selected } = this;
    const { store } = side;
    const { loaded, revision } = store.getState();
    if (!selected || selected.on === side || !loaded) return;
    const isWanted = (): boolean =>
      this.selected === selected && store.getState().revision === revision;
    try {
      const birthmark = await birthmarkFor(side, selected);
      const id = birthmark && (await store.api.blockWith(birthmark));
      if (!isWanted()) return;
      this.isApplying = true;
      if (selected.root === null) store.actions.select(id);
      else store.actions.selectRoot(selected.root);
      store.setState({ isSelectionStaged: selected.on.store.getState().isSelectionStaged });
      noteMatch(side, selected.birthmark === null || id !== null);
    } catch (error) {
      if (isWanted()) reportFailure('find the same value in another run', error);
    } finally {
      this.isApplying = false;
    }
  }
}
