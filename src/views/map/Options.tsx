import type { JSX } from 'react';
import { Checkbox, Popover } from '../common';
import { BLOCK_SIZES, type BlockSize } from './layout/metrics';

const SIZE_NAMES: Readonly<Record<BlockSize, string>> = {
  compact: 'Compact: cells only',
  brief: 'Compact: labels only',
  labelled: 'Labelled',
  large: 'Large',
};

interface OptionsProps {
  size: BlockSize;
  onSize(size: BlockSize): void;
  follow: boolean;
  onFollow(follow: boolean): void;
}

export function Options({ size, onSize, follow, onFollow }: OptionsProps): JSX.Element {
  return (
    <Popover
      small
      variant="quiet"
      icon="settings"
      label="Map options"
      text={<span>Map options</span>}
    >
      <div className="stack">
        <label className="row">
          Size of blocks
          <select value={size} onChange={(event) => onSize(event.target.value as BlockSize)}>
            {BLOCK_SIZES.map((each) => (
              <option key={each} value={each}>
                {SIZE_NAMES[each]}
              </option>
            ))}
          </select>
        </label>
        <Checkbox checked={follow} onChange={onFollow}>
          Keep each step in sight
        </Checkbox>
      </div>
    </Popover>
  );
}
