import { useEffect, useState } from 'react';
import { messageOf } from '../../app';
import type { SheetPart } from '../../practice/core/exercise';
import { posedAside } from './posing';
import type { Posed, PrintOrder } from './printing';

export interface Sheet extends Omit<Posed, 'puzzle'> {
  parts: SheetPart[];
}

interface Sheets {
  /** Those that are ready, in order. */
  sheets: Sheet[];
  failure: string | null;
}

export function useSheets(exercises: PrintOrder['exercises']): Sheets {
  const [made, setMade] = useState<Sheets>({ sheets: [], failure: null });
  useEffect(() => {
    let isWanted = true;
    let sheets: Sheet[] = [];
    async function make(): Promise<void> {
      for await (const { puzzle, ...rest } of posedAside(exercises)) {
        if (!isWanted) return;
        sheets = [...sheets, { ...rest, parts: puzzle.sheet() }];
        setMade({ sheets, failure: null });
      }
    }
    make().catch((error: unknown) => {
      const failure = `Exercise ${sheets.length + 1} could not be made. ${messageOf(error)}`;
      if (isWanted) setMade({ sheets, failure });
    });
    return () => void (isWanted = false);
  }, [exercises]);
  return made;
}
