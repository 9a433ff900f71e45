/** The terms that mean the same under both of OCaml's collectors. */
import type { Glossary } from '../../protocol';

export const SHARED_TERMS: Glossary = {
  alarm: {
    title: 'Alarm',
    lesson: 13,
    text: 'A function that `Gc.create_alarm` has the collector call as [[major cycles|major-cycle]] end. It is built from a [[finaliser]] that registers itself again, so a cycle can pass without it ringing.',
  },
  collector: {
    title: 'Collector',
    lesson: 3,
    text: 'The garbage collector: the part of OCaml that finds the values that a program can no longer use, and frees their memory for new ones.',
  },
  'space-overhead': {
    title: 'space_overhead',
    lesson: 8,
    text: 'The memory that the collector may waste, as a percentage of the live data: 120 by default. Less makes each [[slice]] work harder; more lets the heap grow.',
  },
  'static-area': {
    title: 'Static area',
    lesson: 16,
    text: 'Where the classroom scale keeps the program’s constants and the library’s data, so that they do not crowd the map. Native code has such an area too; real bytecode keeps them in the [[major heap]].',
  },
};
