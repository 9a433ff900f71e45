const LINES_IN_A_LOG = 10;

/** Wraps `work` so that each of `total` calls moves a counter: in place on a terminal. */
export function withProgress<A, R>(
  label: string,
  total: number,
  work: (argument: A) => Promise<R>,
): (argument: A) => Promise<R> {
  let done = 0;
  const show = (): void => {
    const line = `${label}: ${done}/${total}`;
    if (process.stdout.isTTY) process.stdout.write(`\r${line}${done === total ? '\n' : ''}`);
    else if (done % Math.ceil(total / LINES_IN_A_LOG) === 0 || done === total) console.log(line);
  };
  show();
  return async (argument) => {
    const result = await work(argument);
    done++;
    show();
    return result;
  };
}
