import { primitiveNamedIn5 } from '../primitives/ocaml-5';
import type { ReleaseParts } from './releases';

export const ocaml5Parts: ReleaseParts = { name: '5.3', primitiveNamed: primitiveNamedIn5 };
