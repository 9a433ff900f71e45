import type { CollectorPlugin } from '../../explain/collector-plugin';
import about from './about';
import { Ocaml5 } from './collector';
import { ocaml5Words } from './view/sentences';
import { Ocaml5View } from './view/view';

const plugin: CollectorPlugin<Ocaml5> = {
  about,
  make: (host) => new Ocaml5(host),
  view: (gc, recording) => new Ocaml5View(gc, recording),
  words: ocaml5Words,
};

export default plugin;
