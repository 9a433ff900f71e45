import type { CollectorPlugin } from '../../explain/collector-plugin';
import about from './about';
import { Ocaml4 } from './collector';
import { ocaml4Words } from './view/sentences';
import { Ocaml4View } from './view/view';

const plugin: CollectorPlugin<Ocaml4> = {
  about,
  make: (host) => new Ocaml4(host),
  view: (gc, recording) => new Ocaml4View(gc, recording),
  words: ocaml4Words,
};

export default plugin;
