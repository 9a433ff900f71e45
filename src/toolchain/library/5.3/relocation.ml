(* What an operand of an object file stands for, in OCaml 5.3. See ../graft.ml. *)

let meaning : Cmo_format.reloc_info -> _ = function
  | Reloc_literal value -> `Constant value
  | Reloc_primitive name -> `Primitive name
  | Reloc_getcompunit (Compunit name) | Reloc_getpredef (Predef_exn name) -> `Global name
  | Reloc_setcompunit (Compunit name) -> `New_global name
