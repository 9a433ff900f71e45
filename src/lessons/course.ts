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

/** By id or number. It opens where the user left it, unless that was its end. */
export function takeLesson(
  store: RunStore,
  which: string | number,
  route?: string | null,
): Promise<void> {
  const found = COURSE.find(({ id, number }) => id === which || number === which);
  if (!found) throw new Error(`The course has no lesson “${which}”.`);
  if (route) chooseRoute(route);
  const { id, number, lesson } = found;
  const left = readProgress(id)?.stop ?? 0;
  const stop = left < lesson.stops.length - 1 ? left : 0;
  const next = lessonAfter(id, chosenRoute());
  return openLesson(store, lesson, { stop, course: { id, number, next } });
}
