import { failwith } from '../machine/fail';
import type { Primitive } from '../machine/primitive';

const LIBRARIES: [RegExp, string][] = [
  [/^(caml_)?unix_/, 'Unix'],
  [/^re_(string_match|partial_match|search_(for|back)ward|replacement_text)$/, 'Str'],
  [/^caml_(ml_)?runtime_events_/, 'Runtime_events'],
];

/** Stands for a primitive that we do not have. It raises `Failure` when called, and not before. */
export const refusalOf =
  (name: string): Primitive =>
  (rt) => {
    const library = LIBRARIES.find(([pattern]) => pattern.test(name))?.[1];
    const reason = library === undefined ? '' : `, which does not support the ${library} library`;
    return failwith(rt, `The primitive ${name} is not available in Camlscope${reason}`);
  };
