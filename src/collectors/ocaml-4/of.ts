import type { Core } from '../../machine/core';
import type { Ocaml4 } from './collector';

export const ocaml4Of = ({ collector }: Pick<Core, 'collector'>): Ocaml4 => collector as Ocaml4;
