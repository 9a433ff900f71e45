import type { CollectorHost } from '../common/host';
import ocaml4 from '../ocaml-4';
import about from './about';
import { ocaml5 } from './collector';

const make = (host: CollectorHost) => (host.options.scale === 'classroom' ? ocaml4.make : ocaml5)(host);

export default { ...ocaml4, make, about };
