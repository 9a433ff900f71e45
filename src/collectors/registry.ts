/** Every collector, a line each. */
export { default as ocaml } from './ocaml-4/about';
