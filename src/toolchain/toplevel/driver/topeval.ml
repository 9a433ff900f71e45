(* The toplevel's directives are linked against this module, which in the real one runs code in the
   compiler's own heap. Nothing may do so here: Directives refuses all that would reach these. *)

let never _ = invalid_arg "The compiler does not run the program's code"
let getvalue = never
let setvalue = never
let execute_phrase = never
let load_file _recursive = never
let implementation_label = ""
let may_trace = ref false
let init () = ()

module EvalBase = struct
  let eval_ident = never
end

include Topcommon.MakeEvalPrinter (EvalBase)
