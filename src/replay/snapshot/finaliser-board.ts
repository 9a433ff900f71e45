import type { Finaliser } from '../../collectors/common/finalisers';
import type { Explainer, ProgramGuide } from '../../explain';
import { titleOf } from '../../explain/heap/stacks';
import type { FinaliserRecord, ThreadIdentity } from '../../explain/records';
import { NULL, isBlock, type Block, type Value } from '../../memory/value';
import {
  NO_BLOCK,
  type AlarmCard,
  type FinaliserBoard,
  type FinaliserCard,
  type Listing,
} from '../../protocol';
import { isAlarmActive } from '../recording/alarms';
import type { FrozenMoment } from './frozen-moment';
import { LISTED, listing } from './listing';

/** Finding a block by its id, and whether it is reachable, each take a pass over the heap. */
const MAX_BLOCKS_FOR_DONE_VALUES = 100_000;

export function finaliserBoard(
  moment: FrozenMoment,
  explainer: Explainer,
  guide: ProgramGuide,
): FinaliserBoard {
  const { finalisers, threads } = moment.rt;
  const history = moment.recorder.finalisers;
  const current = (value: Value): Block =>
    isBlock(value) && moment.idOf(moment.resolve(value)) !== NO_BLOCK
      ? moment.resolve(value)
      : NULL;

  const ranIn = (runner: ThreadIdentity | null): { runner?: string } =>
    runner && threads.haveBeenSeveral ? { runner: titleOf(moment.rt, runner) } : {};

  const card = (
    {
      isAlarm: _isAlarm,
      floorDepth: _floor,
      fiber: _fiber,
      runner,
      queuedInside: _inside,
      site,
      ...record
    }: FinaliserRecord,
    state: FinaliserCard['state'],
    value: Block,
    action: Block,
  ): FinaliserCard => ({
    ...record,
    ...ranIn(runner),
    state,
    value: value === NULL ? null : explainer.ref(value),
    action: action === NULL ? null : explainer.ref(action),
    span: guide.spanOf(site),
    resurrected: state === 'done' && value !== NULL && explainer.isReachable(value),
  });

  const cards = (entries: Finaliser[], state: FinaliserCard['state']): Listing<FinaliserCard> =>
    listing(
      entries.filter(({ id, isAlarm }) => !isAlarm && history.get(id) !== undefined),
      ({ id, value, action, domain }) => {
        const record = history.get(id)!;
        const block = state === 'running' ? moment.addressOf(record.valueId) : current(value);
        return {
          ...card(record, state, block, current(action)),
          ...(threads.hasSpawned && { domain }),
        };
      },
    );

  // The runtime queues a whole batch at once, and then reports one finaliser at a time.
  const isReported = ({ id }: Finaliser): boolean => history.get(id)?.queuedAt !== null;
  const batch = finalisers.queued();
  const queued = batch.filter(isReported);
  const watching = [
    ...finalisers.first.entries,
    ...finalisers.last.entries,
    ...batch.filter((entry) => !isReported(entry)),
  ].sort((a, b) => a.id - b.id);

  const isSmall = moment.entryCount <= MAX_BLOCKS_FOR_DONE_VALUES;
  const done = history.done.map((record) => {
    const canLive = isSmall && record.kind === 'finalise';
    return card(record, 'done', canLive ? moment.addressOf(record.valueId) : NULL, NULL);
  });

  const alarmStates = new Map<number, AlarmCard['state']>();
  const stages = { waiting: watching, queued, ringing: finalisers.running };
  for (const [state, entries] of Object.entries(stages) as [AlarmCard['state'], Finaliser[]][]) {
    for (const { id, isAlarm } of entries) {
      const valueId = isAlarm ? history.get(id)?.valueId : undefined;
      if (valueId === undefined) continue;
      const record = moment.addressOf(valueId);
      if (record !== NULL && isAlarmActive(moment, record)) alarmStates.set(valueId, state);
    }
  }

  return {
    wording: guide.words.board,
    watching: cards(watching, 'watching'),
    queued: cards(queued, 'queued'),
    running: cards(finalisers.running, 'running'),
    done: { items: done, total: history.doneCount },
    alarms: [...history.alarms].slice(-LISTED).map(([id, alarm]) => ({
      id,
      state: alarmStates.get(id) ?? 'deleted',
      span: guide.spanOf(alarm.site),
      rings: alarm.rings,
      lastRangAt: alarm.lastRangAt,
      ...ranIn(alarm.lastRunner),
      ownRings: explainer.ownRings(alarm),
    })),
  };
}
