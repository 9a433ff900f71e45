export interface Figure {
  name: string;
  value: number;
  unit: '×' | 'ms' | 'kB' | 'MB';
  /** The most that we aim for. */
  target?: number;
  /** Its title in the table that ends the benchmark's output, if it belongs there. */
  headline?: string;
}

export type Report = (figure: Figure) => void;

const digitsOf = ({ value, unit }: Figure): string =>
  value.toFixed(unit === '×' ? 2 : value < 100 ? 1 : 0);

/** In Markdown, as `docs/performance.md` has it. */
export function headlineTable(figures: Figure[]): string {
  const rows = figures.map((figure) => {
    const { headline, value, unit, target } = figure;
    const aim =
      target === undefined ? '' : `${target} ${unit}${value > target ? ': **not met**' : ''}`;
    return `| ${headline} | ${digitsOf(figure)} ${unit} | ${aim} |`;
  });
  return ['| What | Measured | Target |', '| --- | --- | --- |', ...rows].join('\n');
}

export function formatFigure(figure: Figure): string {
  const { name, value, unit, target } = figure;
  const measured = `${digitsOf(figure).padStart(8)} ${unit}`;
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
