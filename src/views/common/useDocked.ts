import { use } from 'react';
import { DockedPanel } from './Fold';

/** Whether this panel has come out beside the stage, where it has room for only a few lines. */
export const useDocked = (): boolean => use(DockedPanel) !== null;
