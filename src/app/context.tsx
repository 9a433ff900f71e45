import { createContext, use, type JSX, type ReactNode } from 'react';
import { useStore } from 'zustand';
import type { RunActions } from './actions';
import type { RunState } from './state';
import type { RunStore } from './store';

const RunContext = createContext<RunStore | null>(null);

export function RunProvider(props: { store: RunStore; children: ReactNode }): JSX.Element {
  return <RunContext value={props.store}>{props.children}</RunContext>;
}

export function useRunStore(): RunStore {
  const store = use(RunContext);
  if (!store) throw new Error('A view must be mounted inside a RunProvider.');
  return store;
}

/** The selector must give a part of the state or a primitive, never a new object or array. */
export function useRun<T>(selector: (state: RunState) => T): T {
  return useStore(useRunStore(), selector);
}

/** The actions never change. */
export const useActions = (): RunActions => useRunStore().actions;
