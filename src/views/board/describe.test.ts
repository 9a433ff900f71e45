import { expect, it } from 'vitest';
import type { Board } from '../../practice/core/board';
import { describeSpots } from './describe';
import { graphBoard, node, roots, stretch } from './testing';

it('tells a box’s state, badge, look, fields and its one offer', () => {
  const a = node('a', 'b.', { state: 'grey', badge: '2', badgeName: 'count', look: 'chosen' });
  const b = node('b', 'a', {
    offers: [
      { act: 'up', label: '+1' },
      { act: 'down', label: '−1' },
    ],
  });
  b.slots[0].isWeak = true;
  const told = describeSpots({
    ...graphBoard('xs:a', [a, b]),
    legend: [{ state: 'grey', text: 'found' }],
  });
  expect(told.get('a')).toBe('a, found, count 2, chosen; left points to b; right holds None: Pick');
  expect(told.get('b')).toBe('b, white; next points weakly to a');
  expect(told.get('a.0')).toBe('Field left of a points to b');
  expect(told.get('root xs')).toBe('Root xs points to a');
});

it('tells where things are in a strip', () => {
  const boxes = [{ ...stretch('a', 3, 'forwarded'), forwardsTo: 'b' }, stretch('b', 1)];
  const cursors = [{ id: 'scan', name: 'scan', word: 13 }];
  const board: Board = {
    roots: roots('xs:a'),
    panes: [{ kind: 'strip', title: 'Heap', firstWord: 10, boxes, cursors }],
  };
  const told = describeSpots(board);
  expect(told.get('a')).toBe('a, forwarded, 3 words at 10 in Heap; forwards to b: Pick');
  expect(told.get('b')).toBe('b, white, 1 word at 13 in Heap: Pick');
  expect(told.get('scan')).toBe('scan at 13 in Heap');
});
