/** Every collector, a line each. */
export { default as ocaml4 } from './ocaml-4/about';
export { default as ocaml5 } from './ocaml-5/about';
export { default as markSweep } from './mark-sweep/about';
export { default as referenceCounting } from './reference-counting/about';
export { default as markCompact } from './mark-compact/about';
export { default as copying } from './copying/about';
