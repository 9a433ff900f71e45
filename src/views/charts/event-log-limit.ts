/** Enough for what follows a log's entries. The log is too large to parse for the sake of that. */
const TAIL_CHARACTERS = 200;

/** What to tell the user of a log that was cut short, or null if it is whole. */
export function limitNotice(log: string): string | null {
  const [, limit] = /"truncated":true,"limit":(\d+)/.exec(log.slice(-TAIL_CHARACTERS)) ?? [];
  if (limit === undefined) return null;
  return (
    `The log has only the first ${Number(limit).toLocaleString('en')} events, which is the page’s ` +
    'limit. For all of them, run the program with camlscope run --trace FILE.'
  );
}
