(* What the driver needs of OCaml 4.14's compiler that 5.3's offers in another form. *)

let set_up () = ()

(* Whether the phrases of one line are read together, and all given up at the first error. *)
let reads_whole_lines = false

(* Types *)

let check_exports env signature visible =
  ignore (Includemod.signatures ~mark:Mark_positive env signature visible)

(* Code *)

let field index = Lambda.Pfield index
let recursively_bound = fst

let emit out ~unit_name ~object_file instructions =
  Emitcode.to_file out unit_name object_file ~required_globals:Ident.Set.empty instructions

let global_position = Symtable.get_global_position

(* Replies *)

let tree_of_type_scheme = Printtyp.tree_of_type_scheme
let print_items = Printtyp.print_items
let reset_printing = Printtyp.reset

(* What goes between a phrase's warnings and its reply. *)
let separator () = ""

(* The words for an exception that the library prints in a way of its own. *)
let library_wording (_ : Watched.t) : string option = None
