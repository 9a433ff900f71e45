import type { KindName } from '../../../src/practice/core/names';
import type { Referee } from '../referee';

export const loadReferee = async (kind: KindName): Promise<Referee> =>
  ((await import(`./${kind}.ts`)) as { default: Referee }).default;
