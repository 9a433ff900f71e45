import type { JSX } from 'react';
import { Checkbox, Popover } from '../common';
import { BLOCK_SIZES, type BlockSize } from './layout/metrics';
import { SiteSearch } from './SiteSearch';

const SIZE_NAMES: Readonly<Record<BlockSize, string>> = {
  huge: 'Huge',
  large: 'Large',
  medium: 'Medium',
  labelled: 'Small',
  brief: 'Names only',
  compact: 'Words only',
};

interface OptionsProps {
  /** Null leaves it to the room. */
  size: BlockSize | null;
  onSize(size: BlockSize | null): void;
  follow: boolean;
  onFollow(follow: boolean): void;
}

export function Options({ size, onSize, follow, onFollow }: OptionsProps): JSX.Element {
  return (
    <Popover small variant="quiet" icon="settings" label="Map options">
      {(close) => (
        <div className="stack">
          <label className="row">
            Size of blocks
            <select
              value={size ?? ''}
              onChange={({ target }) => onSize((target.value as BlockSize) || null)}
            >
              <option value="">The largest that fits</option>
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
          <SiteSearch onPicked={close} />
        </div>
      )}
    </Popover>
  );
}
