import type { Collector } from '../../machine/collector';
import type { Ocaml4 } from './collector';

export const ocaml4Of = ({ collector }: { collector: Pick<Collector, 'contains'> }): Ocaml4 =>
  collector as Ocaml4;
