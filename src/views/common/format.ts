import type { BlockNote } from '../../protocol';

export { formatCompact, formatCount, formatNumber, formatPercent } from '../../protocol/format';

export const formatAddress = (address: number): string => `0x${address.toString(16)}`;

export const describeNote = ({ name, text }: BlockNote): string => `${name}: ${text}`;
