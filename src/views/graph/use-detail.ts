import { useEffect, useMemo, useState } from 'react';
import { nextFrame } from '../../app/timing';
import { useIsExporting } from '../common/exporting';
import type { Camera } from './layout/camera';
import { itemsToRead, withMoreDetail, type Detail } from './layout/detail';
import type { Picture, Size } from './layout/picture';

/** Fills in the boxes over as many frames as that takes, the first of which is this one. */
export function useDetail(picture: Picture, camera: Camera, view: Size): Detail {
  const isExporting = useIsExporting();
  const through = picture.bundles && !isExporting ? camera : null;
  const wanted = useMemo(
    () => (through ? itemsToRead(picture, through, view) : picture.items),
    [picture, through, view],
  );
  const [detail, setDetail] = useState(() => withMoreDetail(new Map(), wanted));
  if (detail.wanted !== wanted) setDetail(withMoreDetail(detail.drawn, wanted));

  useEffect(() => {
    if (detail.isComplete) return;
    const more = (now: Detail): Detail =>
      now === detail ? withMoreDetail(now.drawn, now.wanted) : now;
    void nextFrame().then(() => setDetail(more));
  }, [detail]);
  return detail;
}
