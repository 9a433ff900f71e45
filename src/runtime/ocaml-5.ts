import type { TableContext } from '../collectors/common/context';
import type { ProfileContext } from '../collectors/common/profiles/callbacks';
import { profilePrimitives } from '../collectors/common/profiles/primitives';
import { Profiles } from '../collectors/common/profiles/profiles';
import type { Primitive } from '../machine/primitive';
import { primitiveNamedIn5 } from '../primitives/ocaml-5';
import type { ReleaseParts } from './releases';

const PROFILE_PRIMITIVES = new Map(Object.entries(profilePrimitives)) as Map<string, Primitive>;

export const ocaml5Parts: ReleaseParts = {
  name: '5.3',
  primitiveNamed: (name) => PROFILE_PRIMITIVES.get(name) ?? primitiveNamedIn5(name),
  makeMemprof: (rt) => new Profiles(rt as TableContext & ProfileContext),
};
