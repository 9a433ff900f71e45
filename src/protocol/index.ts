/**
 * All that the page and the worker say to each other. Start reading at `api.ts`.
 *
 * Types marked "Made by `explain`" put the heap into the program's own words; the rest is
 * read straight from the runtime by `replay`.
 */
export * from './api';
export * from './basics';
export * from './call-stack';
export type * from './comparing';
export * from './costs';
export * from './descriptions';
export * from './events';
export * from './heap';
export * from './holders';
export type * from './pacing';
export type * from './phrases';
export * from './queries';
export * from './roots';
export * from './run';
export * from './snapshot';
export * from './statistics';
export * from './timeline';
export * from './work';
export * from './work-lists';
export type * from './collector';
export type * from './collector-lessons';
export type * from './collector-details';
export type * from './glossary';
export type * from './threads';
