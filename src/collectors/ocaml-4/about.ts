import type { CollectorAbout } from '../../protocol';

const about: CollectorAbout = {
  name: 'ocaml',
  title: 'OCaml 4.14',
  summary: 'The real one: generational and incremental, with the counters of ocamlrun.',
  order: 0,
  settings: [],
};

export default about;
