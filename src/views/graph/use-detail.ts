import { useEffect, useMemo, useState } from 'react';
import { nextFrame } from '../../app/timing';
import { useIsExporting } from '../common/exporting';
import type { Camera } from './layout/camera';
import { itemsToRead, withMoreDetail, type Detail } from './layout/detail';
import type { Picture, Size } from './layout/picture';
import { FRAME_WEIGHT } from './layout/weight';

/** Fills in the boxes over as many frames as that takes, the first of which is this one. */
export function useDetail(picture: Picture, camera: Camera, view: Size): Detail {
  const isExporting = useIsExporting();
  const through = picture.bundles && !isExporting ? camera : null;
  const wanted = useMemo(
    () => (through ? itemsToRead(picture, through, view) : picture.items),
    [picture, through, view],
  );
  // The frame in which a dense picture changes has its arrows and outlines to draw.
  const first = through ? FRAME_WEIGHT / 8 : FRAME_WEIGHT;
  const [detail, setDetail] = useState(() => withMoreDetail(new Map(), wanted, first));
  if (detail.wanted !== wanted) setDetail(withMoreDetail(detail.drawn, wanted, first));

  useEffect(() => {
    if (detail.isComplete) return;
    const more = (now: Detail): Detail =>
      now === detail ? withMoreDetail(now.drawn, now.wanted, FRAME_WEIGHT / 2) : now;
    void nextFrame().then(() => setDetail(more));
  }, [detail]);
  return detail;
}
