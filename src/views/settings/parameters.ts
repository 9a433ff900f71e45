import { controlsOf } from '../../app/collector';
import { aboutOf } from '../../collectors/choice';
import {
  CONTROL_LETTERS,
  releaseOf,
  type CollectorChoice,
  type ControlSettings,
  type RunSettings,
  type ScaleName,
} from '../../protocol';
import { formatNumber } from '../common/format';
import { parameterText, parseAmount } from './run-parameters';

export interface Parameter {
  /** Its field in `Gc.control`. The initial heap size and the limit on domains have none. */
  field?: keyof ControlSettings;
  name: string;
  letter: string;
  meaning: string;
  unit: string;
  min: number;
  max?: number;
  default: number;
  /** The name of each value, if it is a choice. */
  choices?: readonly string[];
}

const control = (field: keyof ControlSettings, name: string) => ({
  field,
  name,
  letter: CONTROL_LETTERS[field],
});

/** 4.14's parameters, the most useful first. */
export function parametersAt(scale: ScaleName): Parameter[] {
  const real = scale === 'real';
  return [
    {
      ...control('minorHeapSize', 'minor_heap_size'),
      meaning:
        'A larger minor heap is collected less often, so more blocks die before they can be promoted.',
      unit: 'words',
      min: real ? 4096 : 64,
      max: 2 ** 28,
      default: real ? 262_144 : 64,
    },
    {
      ...control('spaceOverhead', 'space_overhead'),
      meaning:
        'How much garbage may wait in the major heap, against the live data. Less makes the collector work harder.',
      unit: '%',
      min: 1,
      default: 120,
    },
    {
      ...control('allocationPolicy', 'allocation_policy'),
      meaning:
        'Which free block a major allocation takes: the next that fits, the lowest, or the smallest.',
      unit: '',
      min: 0,
      max: 2,
      default: 2,
      choices: ['next-fit', 'first-fit', 'best-fit'],
    },
    {
      name: 'initial heap size',
      letter: 'h',
      meaning: 'The size of the major heap’s first chunk.',
      unit: 'words',
      min: real ? 61_440 : 128,
      default: real ? 126_976 : 192,
    },
    {
      ...control('majorHeapIncrement', 'major_heap_increment'),
      meaning:
        'How much the major heap grows by: up to 1000 it is a percentage of the heap, and above that, words.',
      unit: '% or words',
      min: 0,
      default: 15,
    },
    {
      ...control('maxOverhead', 'max_overhead'),
      meaning:
        'The heap is compacted when its free space passes this share of the live data. 0 is after every cycle; 1000000 is never.',
      unit: '%',
      min: 0,
      default: 500,
    },
    {
      ...control('windowSize', 'window_size'),
      meaning: 'A burst of allocation is paid for over this many slices.',
      unit: 'slices',
      min: 1,
      max: 50,
      default: 1,
    },
    {
      ...control('stackLimit', 'stack_limit'),
      meaning: 'A deeper stack raises Stack_overflow.',
      unit: 'words',
      min: 0,
      default: 1_048_576,
    },
    {
      ...control('verbose', 'verbose'),
      meaning:
        'What the collector reports on stderr. Add up: 0x1 cycles, 0x2 minor collections and slices, 0x4 heap growth, 0x8 tables, 0x10 compaction, 0x20 parameters, 0x40 slice sizes, 0x80 finalisers, 0x200 the compaction test, 0x400 totals at exit.',
      unit: 'flags',
      min: 0,
      default: 0,
    },
    {
      ...control('customMajorRatio', 'custom_major_ratio'),
      meaning:
        'How much outside memory dead bigarrays in the major heap may hold, against that heap’s size.',
      unit: '%',
      min: 1,
      default: 44,
    },
    {
      ...control('customMinorRatio', 'custom_minor_ratio'),
      meaning:
        'A minor collection starts when young bigarrays hold this much outside memory, against the minor heap’s size.',
      unit: '%',
      min: 1,
      default: 100,
    },
    {
      ...control('customMinorMaxSize', 'custom_minor_max_size'),
      meaning: 'What a young bigarray holds beyond this counts against the major heap at once.',
      unit: 'bytes',
      min: 0,
      default: 8192,
    },
  ];
}

const MAX_DOMAINS: Parameter = {
  name: 'max domains',
  letter: 'd',
  meaning: 'Domain.spawn fails once this many are running, the first included.',
  unit: 'domains',
  min: 1,
  max: 4096,
  default: 128,
};

/** By letter, how 5.3's parameters differ. Which of them it obeys, its collector says. */
const changesIn5 = (scale: ScaleName): Record<string, Partial<Parameter>> => ({
  s: {
    meaning:
      'The size of each domain’s minor heap. A larger one is collected less often, so more blocks die before they can be promoted.',
    ...(scale === 'real' && { min: 512 }),
  },
  l: { meaning: 'A fiber whose stack is deeper raises Stack_overflow.', default: 2 ** 27 },
  n: {
    meaning: 'A bigarray that holds more than this is made in the major heap.',
    default: 70_000,
  },
  v: {
    meaning:
      'What the collector reports on stderr. Add up, among others: 0x20 parameters, 0x40 slices and their sizes, 0x80 finalisers, 0x400 totals at exit, 0x800 a detailed log.',
  },
});

type Situation = CollectorChoice & Pick<RunSettings, 'scale'>;

function isObeyed({ field, letter }: Parameter, choice: CollectorChoice): boolean {
  const about = aboutOf(choice);
  if (field !== undefined) return controlsOf(about).includes(field);
  // 5.3's major heap starts with no pool, and takes them one at a time.
  return letter === 'h' ? about.release !== '5.3' : releaseOf(choice) === '5.3';
}

/** Those that this run obeys, with the ranges and defaults of its release and collector. */
export function parametersUnder(situation: Situation): Parameter[] {
  const { scale } = situation;
  const changes: Record<string, Partial<Parameter> | undefined> = {
    ...(releaseOf(situation) === '5.3' && changesIn5(scale)),
    h: aboutOf(situation).heapWords?.[scale],
  };
  return [...parametersAt(scale), MAX_DOMAINS]
    .filter((parameter) => isObeyed(parameter, situation))
    .map((parameter) => ({ ...parameter, ...changes[parameter.letter] }));
}

/** Sentences, if the text sets parameters that mean nothing to this run. They stay in it. */
export function ignoredUnder(settings: RunSettings): string[] {
  const isIgnored = (each: Parameter): boolean =>
    !isObeyed(each, settings) && parameterText(settings.runParameters, each.letter) !== undefined;
  const byWhom = [
    [aboutOf(settings).title, parametersAt('real')],
    [`OCaml ${releaseOf(settings)}`, [MAX_DOMAINS]],
  ] as const;
  return byWhom.flatMap(([title, parameters]) => {
    const names = parameters.filter(isIgnored).map(({ name, letter }) => `${name} (${letter})`);
    return names.length === 0 ? [] : `${title} takes no notice of ${names.join(', ')}.`;
  });
}

export function rangeOf({ min, max }: Parameter): string {
  const from = formatNumber(min);
  return max === undefined ? `${from} or more` : `${from} to ${formatNumber(max)}`;
}

/** What is wrong with a value as it was typed, if anything. */
export function problemWith(parameter: Parameter, text: string): string | undefined {
  const value = parseAmount(text);
  if (value === undefined) return 'Write a whole number, such as 80, 256k, 1M or 0x400.';
  if (value >= parameter.min && value <= (parameter.max ?? Infinity)) return undefined;
  return `${parameter.name} must be ${rangeOf(parameter)}.`;
}

/** Older releases' defaults. All of them had `space_overhead` 80 and next-fit. */
export const PRESETS: readonly { name: string; runParameters: string }[] = [
  { name: '3.10', runParameters: 's=32k,i=62k,l=256k,o=80,a=0' },
  { name: '3.11', runParameters: 's=32k,i=124k,l=256k,o=80,a=0' },
  { name: '4.02 to 4.11', runParameters: 's=256k,i=15,l=1024k,o=80,a=0' },
  { name: '4.14', runParameters: '' },
];
