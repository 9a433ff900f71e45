/** For tests: a trace as Chrome DevTools' own engine reads it. */
import { TraceModel } from '@paulirish/trace_engine';

export interface Span {
  name: string;
  /** Microseconds. */
  duration: number;
  /** The name of the span that it lies within. */
  parent: string | undefined;
}

/** In the order in which they begin. */
export async function spansIn(trace: string): Promise<Span[]> {
  const model = TraceModel.Model.createWithAllHandlers();
  await model.parse(JSON.parse(trace).traceEvents);
  const { entryToNode } = model.parsedTrace()!.data.Renderer;
  return [...entryToNode.values()]
    .filter(({ entry }) => entry.ph === 'X')
    .map(({ entry, parent }) => ({
      name: entry.name,
      duration: entry.dur!,
      parent: parent?.entry.name,
    }));
}
