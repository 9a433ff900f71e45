/** The course can be taken by several routes. Its parts are the same, in another order. */
import * as z from 'zod/mini';
import { readStored, writeStored } from '../app';
import { COURSE, type CourseLesson } from './catalogue';

/** Each part runs up to the lesson that the next one starts with. */
const PARTS = [
  { from: 1, title: 'Values' },
  { from: 3, title: 'OCaml’s minor heap' },
  { from: 5, title: 'OCaml’s major heap' },
  { from: 11, title: 'When values die' },
  { from: 15, title: 'Memory in practice' },
  { from: 19, title: 'The textbook collectors' },
  { from: 25, title: 'OCaml 5’s collector' },
  { from: 27, title: 'Domains, effects and threads' },
  { from: 31, title: 'From OCaml 4 to OCaml 5' },
];

/** `order` has the first lesson of each part. */
export const ROUTES = {
  ocaml: { title: 'OCaml’s collector first', order: [1, 3, 5, 11, 15, 19, 25, 27, 31] },
  textbook: { title: 'The textbook collectors first', order: [1, 19, 3, 5, 11, 15, 25, 27, 31] },
  'ocaml-5': { title: 'Straight on to OCaml 5', order: [1, 3, 5, 11, 25, 27, 31, 15, 19] },
} as const;
export type RouteName = keyof typeof ROUTES;
export const ROUTE_NAMES = Object.keys(ROUTES) as RouteName[];

export interface Part {
  title: string;
  lessons: CourseLesson[];
}

const withFollowers = (first: CourseLesson): CourseLesson[] => [
  first,
  ...COURSE.filter(({ lesson }) => lesson.follows === first.id).flatMap(withFollowers),
];

export function partsOn(route: RouteName): Part[] {
  const parts = ROUTES[route].order.map((from) => {
    const index = PARTS.findIndex((part) => part.from === from);
    const to = PARTS[index + 1]?.from ?? Infinity;
    const lessons = COURSE.filter(
      ({ number, lesson }) => number >= from && number < to && lesson.follows === null,
    ).flatMap(withFollowers);
    return { title: PARTS[index].title, lessons };
  });
  return parts.filter(({ lessons }) => lessons.length > 0);
}

export const lessonsOn = (route: RouteName): CourseLesson[] =>
  partsOn(route).flatMap(({ lessons }) => lessons);

/** Null after the last. */
export function lessonAfter(id: string, route: RouteName): string | null {
  const ids = lessonsOn(route).map((lesson) => lesson.id);
  return ids[ids.indexOf(id) + 1] ?? null;
}

const KEY = 'course-route';
const storedRoute = z.object({ version: z.literal(1), route: z.enum(ROUTE_NAMES) });

/** For a browser that stores nothing, such as a sandboxed frame. */
let chosenHere: RouteName | null = null;

export const chosenRoute = (): RouteName =>
  chosenHere ?? storedRoute.safeParse(readStored(KEY)).data?.route ?? 'ocaml';

export function keepRoute(route: RouteName): void {
  chosenHere = route;
  writeStored(KEY, { version: 1, route });
}
