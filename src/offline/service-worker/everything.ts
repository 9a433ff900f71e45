/** The download of every part, which the user asks for and watches. */
import type { Amount, Progress } from '../protocol';
import { keepParts, type Outcomes } from './keeping';
import { site, type LastingEvent } from './scope';
import { ALL_PARTS, wantEverything } from './wanted';

/** Reports also tell the page that the browser has not stopped us. */
const REPORT_MS = 200;

function progressOf(outcomes: Outcomes, isOver: boolean, fault: string | null): Progress {
  const amountOf = (paths: Set<string> | null): Amount => {
    const amount = { sizeBytes: 0, keptBytes: 0 };
    for (const { path, sizeBytes } of site.files) {
      if (paths && !paths.has(path)) continue;
      amount.sizeBytes += sizeBytes;
      if (outcomes.get(path) === null) amount.keptBytes += sizeBytes;
    }
    return amount;
  };
  const parts = Object.entries(site.parts).map(([name, paths]) => ({
    name,
    ...amountOf(new Set(paths)),
    failure: paths.map((path) => outcomes.get(path)).find(Boolean) ?? fault,
  }));
  return { ...amountOf(null), isOver, parts };
}

export async function keepEverything(port: MessagePort, event: LastingEvent): Promise<void> {
  const outcomes: Outcomes = new Map();
  const timer = setInterval(() => port.postMessage(progressOf(outcomes, false, null)), REPORT_MS);
  let fault: string | null = null;
  try {
    await wantEverything();
    await keepParts(ALL_PARTS, event, outcomes);
  } catch (error) {
    fault = `The browser would not store it (${(error as Error).name}).`;
  }
  clearInterval(timer);
  port.postMessage(progressOf(outcomes, true, fault));
}
