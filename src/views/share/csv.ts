import { collectorOf, type RunStore } from '../../app';
import { detailsOf, type Details } from '../../app/details';
import { SERIES_NAMES, STAT_FIELDS, type SeriesName, type StatField } from '../../protocol';

export const CSV_ROWS = 10_000;

const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (c) => `_${c.toLowerCase()}`);

interface Column {
  series: SeriesName;
  heading: string;
}

/** Those that mean something under the collector, under its own names for them. */
export function columnsOf(counters: Details['counters']): Column[] {
  return SERIES_NAMES.flatMap((series): Column[] => {
    const heading = snakeCase(series);
    if (series === 'youngWords') return counters.minor_collections ? [{ series, heading }] : [];
    if (!STAT_FIELDS.includes(heading as StatField)) return [{ series, heading }];
    const counter = counters[heading as StatField];
    return counter ? [{ series, heading: counter.name ?? heading }] : [];
  });
}

/** Every cell is a number, so nothing needs quoting. */
export async function statisticsCsv({ api, getState }: RunStore): Promise<Blob> {
  const columns = columnsOf((await detailsOf(collectorOf(getState()))).counters);
  const { series } = await api.timeline({ resolution: CSV_ROWS });
  const rows = Array.from(series.step, (_, row) => columns.map((each) => series[each.series][row]));
  const headings = columns.map(({ heading }) => heading);
  const lines = [headings, ...rows].map((cells) => `${cells.join()}\r\n`);
  return new Blob(lines, { type: 'text/csv' });
}
