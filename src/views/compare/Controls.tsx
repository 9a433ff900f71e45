import type { JSX } from 'react';
import { openDialog } from '../../app';
import { closeCompare } from '../../app/compare';
import { changeSide } from '../../app/comparing/rivals';
import { Button } from '../common';
import { PICKER } from './Picker';
import type { NamedSide } from './sides';

/** Which runs are compared, and the way out. */
export function Controls({ sides }: { sides: NamedSide[] }): JSX.Element {
  return (
    <div className="compare-controls">
      {sides.length === 2 && (
        <Button
          small
          variant="quiet"
          title="Make B the page’s own run"
          onClick={() => void changeSide(sides[0].store, 0, sides[1].settings)}
        >
          Swap
        </Button>
      )}
      <Button
        small
        variant="quiet"
        title="Choose the runs to compare"
        onClick={() => openDialog(PICKER)}
      >
        Runs…
      </Button>
      <Button
        small
        variant="quiet"
        icon="close"
        label="Leave the comparison"
        onClick={closeCompare}
      />
    </div>
  );
}
