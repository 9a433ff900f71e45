import { useEffect, useState } from 'react';
import { spotsOf, type Board, type Slot } from '../../practice/core/board';
import { layoutBoard, type BoardLayout, type StageSize } from './layout';

const factsOf = (board: Board): string[] =>
  spotsOf(board).map((spot) => `${spot.id} ${(spot as Slot).to ?? ''}`);

/** A move changes few spots and pointers, and another exercise changes most. */
function follows(before: Board, after: Board): boolean {
  const [old, now] = [new Set(factsOf(before)), factsOf(after)];
  return now.filter((fact) => old.has(fact)).length >= 0.7 * Math.min(old.size, now.length);
}

interface Shown {
  board: Board;
  size: StageSize;
  layout: BoardLayout | null;
}

const lastShownFor = new WeakMap<object, Shown>();

/** Null until the stage is measured. Each layout keeps what it can of the one before. */
export function useLayout(board: Board, size: StageSize, owner?: object): BoardLayout | null {
  const [shown, setShown] = useState<Shown | null>(null);
  useEffect(() => {
    if (owner && shown?.layout) lastShownFor.set(owner, shown);
  }, [owner, shown]);
  if (shown?.board === board && shown.size === size) return shown.layout;
  const last = shown?.layout ? shown : owner && lastShownFor.get(owner);
  const isSameStage =
    last?.size.widthPx === size.widthPx && size.heightPx < 1.25 * last.size.heightPx;
  const previous = (isSameStage && follows(last.board, board) && last.layout) || undefined;
  const layout = size.widthPx > 0 ? layoutBoard(board, size, { previous }) : null;
  setShown({ board, size, layout });
  return layout;
}
