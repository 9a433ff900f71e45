/** Asks for a worksheet. What makes and draws it is loaded with its dialog. */
import { create } from 'zustand';
import { openDialog, usePage } from '../../app';
import type { Puzzle } from '../../practice/core/exercise';
import type { ExerciseId, KindName } from '../../practice/core/names';

export interface Posed {
  kind: KindName;
  /** Null for a quiz on the user's own program. */
  id: ExerciseId | null;
  /** Empty for an executable. */
  source: string;
  puzzle: Puzzle;
}

export interface PrintOrder {
  exercises: (ExerciseId | Posed)[];
  title: string;
  /** The dialog that it was asked for from. */
  returnTo: string | null;
}

export const usePrintOrder = create<PrintOrder>(() => ({
  exercises: [],
  title: '',
  returnTo: null,
}));

export function printExercises(exercises: PrintOrder['exercises'], title = ''): void {
  usePrintOrder.setState({ exercises, title, returnTo: usePage.getState().dialog });
  openDialog('worksheet');
}
