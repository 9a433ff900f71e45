/** The two halves, which keep their places on the map while their titles change. */
import type { CursorLayout, ShownStep, SpaceView } from '../../../explain/collector-spaces';
import { NULL, type Block } from '../../../memory/value';
import type { Area, BlockState } from '../../../protocol';
import type { BumpSpace } from '../../textbook/bump';
import { allocationCursor, regionsOf } from '../../textbook/view/spaces';
import type { Copying } from '../collector';
import { Stage } from '../events';
import { copyOf, isQueued } from './reading';

export const areaOf = ({ halves }: Copying, half: BumpSpace): Area =>
  half === halves.first ? 'first-half' : 'second-half';

/** What a half shows while it has one of the two roles. */
interface Role {
  title: string;
  purpose: string;
  stateOf(gc: Copying, block: Block): BlockState;
  cursors(gc: Copying): CursorLayout[];
  /** By the kind of step, and then by stage. */
  doing: Partial<Record<string | Stage, string>>;
}

const FROM_SPACE: Role = {
  title: 'From-space',
  purpose: 'new blocks go here',
  stateOf(gc, block) {
    if (copyOf(gc, block) !== NULL) return 'forwarded';
    return gc.host.memory.sizeOf(block) === 0 ? 'fragment' : 'white';
  },
  cursors: ({ halves, stage }) => (stage === Stage.Idle ? [allocationCursor(halves.from)] : []),
  doing: {
    collectionStart: 'program stopped',
    flip: 'was to-space',
    [Stage.Copying]: 'being copied from',
    [Stage.Copied]: 'what was not copied is garbage',
    [Stage.Discarded]: 'emptied',
  },
};

function cheneyCursors({ cheney, halves, stage }: Copying): CursorLayout[] {
  if (stage === Stage.Idle) return [];
  return [
    {
      key: 'scan',
      name: 'scan pointer',
      meaning: 'The copies before the scan pointer have had their fields followed',
      address: cheney.scan,
      look: 'progress',
    },
    {
      key: 'free',
      name: 'free pointer',
      meaning: 'The next copy goes just after the free pointer',
      address: halves.to.pointer,
      look: 'frontier',
    },
  ];
}

const TO_SPACE: Role = {
  title: 'To-space',
  purpose: 'idle until the next collection',
  stateOf: (gc, copy) => (isQueued(gc, copy) ? 'grey' : 'black'),
  cursors: cheneyCursors,
  doing: {
    collectionStart: 'ready for the survivors',
    flip: 'was from-space',
    [Stage.Copying]: 'taking in survivors',
    [Stage.Copied]: 'has every survivor',
    [Stage.Discarded]: 'has every survivor',
  },
};

export function spaceOf(gc: Copying, half: BumpSpace): SpaceView {
  const role = (): Role => (half === gc.halves.from ? FROM_SPACE : TO_SPACE);
  return {
    area: areaOf(gc, half),
    get title() {
      return role().title;
    },
    get purpose() {
      return role().purpose;
    },
    get regionNoun() {
      return half.chunks.length > 1 ? 'chunk' : undefined;
    },
    regions: () => regionsOf(half),
    stateReader: () => (block) => role().stateOf(gc, block),
    cursors: () => role().cursors(gc),
    doing: ({ kind }: ShownStep) => role().doing[kind] ?? role().doing[gc.stage] ?? null,
    condemned: () => (gc.stage === Stage.Copied && role() === FROM_SPACE ? 'white' : null),
  };
}
