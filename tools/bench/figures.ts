export interface Figure {
  name: string;
  value: number;
  unit: '×' | 'ms' | 'kB' | 'MB';
  /** The most that we aim for. */
  target?: number;
}

export type Report = (figure: Figure) => void;

export function formatFigure({ name, value, unit, target }: Figure): string {
  const measured = `${value.toFixed(unit === '×' ? 2 : value < 100 ? 1 : 0).padStart(8)} ${unit}`;
  const verdict =
    target === undefined ? '' : `${value <= target ? 'within' : 'OVER'} ${target} ${unit}`;
  return `  ${name.padEnd(62)}${measured.padEnd(14)}${verdict}`.trimEnd();
}

export function percentile(values: number[], rank: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.ceil((rank / 100) * sorted.length) - 1];
}

export const geometricMean = (values: number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
