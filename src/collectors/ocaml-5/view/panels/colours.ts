/** The picture of the rotation: what each value of the colour bits means, cycle by cycle. */
import type { PanelDescription, StepOnShow } from '../../../../explain/collector-panels';
import { say } from '../../../../protocol/sentence';
import type { Colour } from '../../../../memory/value';
import type { Rota } from '../../../../protocol';
import type { Ocaml5Parts } from '../../parts';
import type { Census } from '../census';
import { bitsOf } from '../reading';

export const COLOURS = 'Colours';

/** In the order in which any one value of the bits has them. */
const MEANINGS = [
  { state: 'black', text: 'marked' },
  { state: 'white', text: 'unmarked' },
  { state: 'dead', text: 'garbage' },
] as const;

const ROTATING: readonly Colour[] = [0, 1, 2];

export function coloursPanel(
  { cycle, heap: { colours } }: Ocaml5Parts,
  census: Census,
  { kind }: StepOnShow,
): PanelDescription {
  const isFirst = cycle.count <= 1 && colours.marked === 0;
  const turns = isFirst
    ? ['this cycle', 'the next', 'then']
    : ['last cycle', 'this cycle', 'the next'];
  const now = turns.indexOf('this cycle');
  const rows = ROTATING.map((bits): Rota['rows'][number] => {
    const meaning = MEANINGS.findIndex(({ text }) => colours[text] === bits);
    const cells = turns.map((_, turn) => MEANINGS.at((meaning + turn - now) % MEANINGS.length)!);
    return { label: bitsOf(bits), cells, count: census.blocks[bits] };
  });
  return {
    title: COLOURS,
    about: say`A header has two colour bits. When a cycle ends [[their meanings rotate|rotation]], and no
      header changes. The fourth value, 11, is for blocks [[outside the heap|out-of-heap]], and is never marked.`,
    lists: [
      {
        kind: 'rota',
        headings: ['bits', 'blocks'],
        turns,
        now,
        hasTurned: kind === 'rotate',
        rows,
      },
    ],
    whenEmpty: '',
    summary: () => `${bitsOf(colours.marked)} means marked`,
  };
}
