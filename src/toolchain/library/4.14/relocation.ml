(* What an operand of an object file stands for, in OCaml 4.14. See ../graft.ml. *)

let rec value_of : Lambda.structured_constant -> Obj.t = function
  | Const_base (Const_int n) -> Obj.repr n
  | Const_base (Const_char c) -> Obj.repr c
  | Const_base (Const_string (text, _, _)) | Const_immstring text -> Obj.repr text
  | Const_block (tag, fields) -> Obj.with_tag tag (Obj.repr (Array.of_list (List.map value_of fields)))
  | _ -> failwith "The driver has a boxed number for a constant, which graft.ml cannot link."

(* The name comes first in each kind of Ident.t. *)
let name_of (id : Ident.t) : string = Obj.(obj (field (repr id) 0))

let meaning : Cmo_format.reloc_info -> _ = function
  | Reloc_literal constant -> `Constant (value_of constant)
  | Reloc_primitive name -> `Primitive name
  | Reloc_getglobal id -> `Global (name_of id)
  | Reloc_setglobal id -> `New_global (name_of id)
