import { notify, type RunStore } from '../app';
import { COURSE } from './catalogue';
import { readProgress } from './progress';
import { chosenRoute, keepRoute, lessonAfter, ROUTE_NAMES } from './routes';
import { openLesson } from './session';
import { useLesson } from './state';

/** From now on, “Next lesson” follows this route. The name may come from a link. */
export function chooseRoute(name: string): void {
  const route = ROUTE_NAMES.find((each) => each === name);
  if (!route) {
    const advice = `Choose ${ROUTE_NAMES.join(' or ')}.`;
    return notify(`The course has no route called “${name}”. ${advice}`, { tone: 'warning' });
  }
  keepRoute(route);
  const { course } = useLesson.getState();
  if (course) useLesson.setState({ course: { ...course, next: lessonAfter(course.id, route) } });
}

/** Throws unless the lesson has a stop of that number, counting from 1. */
function indexOfStop(text: string, stops: number): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= stops) return Number(text) - 1;
  throw new Error(`It has stops 1 to ${stops}, and no stop “${text}”.`);
}

/** By id or number. With no stop named, it opens where the user left it, unless that was its end. */
export function takeLesson(
  store: RunStore,
  which: string | number,
  route?: string | null,
  namedStop?: string | null,
): Promise<void> {
  const found = COURSE.find(({ id, number }) => id === which || number === which);
  if (!found) throw new Error(`The course has no lesson “${which}”. Is the link cut short?`);
  if (route) chooseRoute(route);
  const { id, number, lesson } = found;
  const left = readProgress(id)?.stop ?? 0;
  const resumed = left < lesson.stops.length - 1 ? left : 0;
  const stop = namedStop != null ? indexOfStop(namedStop, lesson.stops.length) : resumed;
  const next = lessonAfter(id, chosenRoute());
  return openLesson(store, lesson, { stop, course: { id, number, next } });
}
