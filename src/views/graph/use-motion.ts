import { easeCubicInOut, timer } from 'd3';
import { useEffect, useMemo, useState } from 'react';
import { blend, EMPTY_FRAME, type Frame } from './layout/motion';
import type { Picture } from './layout/picture';

interface Motion {
  from: Frame;
  to: Picture;
  durationMs: number;
  progress: number;
}

/** Glides to each new picture from whatever is on show, even if that is itself half way. */
export function useMotion(picture: Picture, durationMs: number): Frame {
  const [motion, setMotion] = useState<Motion>({
    from: EMPTY_FRAME,
    to: picture,
    durationMs: 0,
    progress: 1,
  });
  const frame = useMemo(
    () => blend(motion.from, motion.to, easeCubicInOut(motion.progress)),
    [motion],
  );
  if (motion.to !== picture) {
    setMotion({ from: frame, to: picture, durationMs, progress: durationMs > 0 ? 0 : 1 });
  }

  const { to, durationMs: lengthMs } = motion;
  useEffect(() => {
    if (lengthMs === 0) return;
    const clock = timer((elapsedMs) => {
      const progress = Math.min(elapsedMs / lengthMs, 1);
      setMotion((old) => (old.to === to ? { ...old, progress } : old));
      if (progress === 1) clock.stop();
    });
    return () => clock.stop();
  }, [to, lengthMs]);
  return frame;
}
