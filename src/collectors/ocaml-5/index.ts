import ocaml4 from '../ocaml-4';
import about from './about';

export default { ...ocaml4, about };
