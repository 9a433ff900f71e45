/** The releases of OCaml whose bytecode runs here. An executable says which it was made by. */
export type ReleaseName = '4.14' | '5.3';
