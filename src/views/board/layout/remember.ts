const KEPT = 64;

/** For a pure function of plain data. It keeps the latest results, which must not be changed. */
export function remembering<Input, Result>(
  work: (input: Input) => Result,
): (input: Input) => Result {
  const results = new Map<string, Result>();
  return (input) => {
    const key = JSON.stringify(input);
    if (!results.has(key)) {
      if (results.size === KEPT) results.delete(results.keys().next().value!);
      results.set(key, work(input));
    }
    return results.get(key)!;
  };
}
