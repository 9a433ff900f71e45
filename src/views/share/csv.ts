import { SERIES_NAMES, type RunApi } from '../../protocol';

export const CSV_ROWS = 10_000;

const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (c) => `_${c.toLowerCase()}`);

/** Every cell is a number, so nothing needs quoting. */
export async function statisticsCsv(api: RunApi): Promise<Blob> {
  const { series } = await api.timeline({ resolution: CSV_ROWS });
  const rows = Array.from(series.step, (_, row) => SERIES_NAMES.map((name) => series[name][row]));
  const lines = [SERIES_NAMES.map(snakeCase), ...rows].map((cells) => `${cells.join()}\r\n`);
  return new Blob(lines, { type: 'text/csv' });
}
