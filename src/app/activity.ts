/**
 * An exercise, the sandbox or a leak hunt. While one is open it has the caption, and it may have
 * the stage too. This file is on the first screen; what it mounts is not.
 */
import type { ComponentType } from 'react';
import { create } from 'zustand';

export interface Activity {
  title: string;
  /** The contents of the region called Practice. */
  Panel: ComponentType;
  /** Takes the place of the views, and puts away the controls of time and the panels. */
  Stage: ComponentType | null;
  /** Called once, when it is closed or another takes its place. */
  onClose?(): void;
}

export const useActivity = create<{ activity: Activity | null }>(() => ({ activity: null }));

export function openActivity(activity: Activity | null): void {
  const before = useActivity.getState().activity;
  useActivity.setState({ activity });
  before?.onClose?.();
}

export const closeActivity = (): void => openActivity(null);

export function changeActivity(changes: Partial<Activity>): void {
  useActivity.setState(({ activity }) => ({ activity: activity && { ...activity, ...changes } }));
}

export const useHasOwnStage = (): boolean =>
  useActivity(({ activity }) => Boolean(activity?.Stage));
