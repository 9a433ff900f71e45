import { useRun } from '../../app';
import { useCompare } from '../../app/compare';
import { useLesson } from '../../lessons/state';

/** Whether the stage shows the open lesson's stop, or is on its way there: the user has not left. */
export function useIsAtStop(): boolean {
  const { lesson, busy, scene, failure } = useLesson();
  const isOnRival = useCompare(({ focus }) => focus > 0);
  return useRun(({ revision, step, between, staged, playing, failedAt }) => {
    if (!lesson) return false;
    if (busy || failure !== null) return true;
    if (isOnRival || playing || between !== null) return false;
    if (scene) return scene.revision === revision && scene.step === step && failedAt === null;
    // An experiment, before it is tried or as the user tries it.
    return step === (staged?.step ?? 0);
  });
}
