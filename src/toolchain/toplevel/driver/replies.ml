(* A reply is made in two stages. Its types are put into words as soon as the phrase is typed, since
   a later phrase may fill in a weak variable. Its values are read when the phrase has run. The
   toplevel's own printers do both. *)

open Outcometree

(* Set once the program is linked. *)
let variable_depths : int Ident.tbl ref = ref Ident.empty

module Addresses = struct
  type valu = Watched.t

  exception Error

  let rec eval_address : Env.address -> valu = function
    | Adot (owner, index) -> Watched.field (eval_address owner) index
    | Aident id when Ident.global id -> (
        try Watched.ask (Global (Release.global_position id))
        with Symtable.Error _ -> raise Error)
    | Aident id -> Watched.ask (Variable (Ident.find_same id !variable_depths))

  let same_value = ( == )
end

module Printer = Genprintval.Make (Watched) (Addresses)

(* Where the values of the reply that is being printed came from, and where they came out. *)
let origins : (out_value * Watched.t) list ref = ref []
let blocks : (int * int * int) list ref = ref []

type Format.stag += Value_at of int

let () =
  let print = !Oprint.out_value in
  Oprint.out_value :=
    fun ppf tree ->
      match List.assq_opt tree !origins with
      | Some (Block { address; _ }) ->
          Format.pp_open_stag ppf (Value_at address);
          print ppf tree;
          Format.pp_close_stag ppf ()
      | _ -> print ppf tree

let formatter_into buffer =
  let ppf = Format.formatter_of_buffer buffer and start = ref 0 in
  let mark_open_stag _ =
    start := Buffer.length buffer;
    ""
  and mark_close_stag tag =
    (match tag with
    | Value_at address -> blocks := (!start, Buffer.length buffer, address) :: !blocks
    | _ -> ());
    ""
  in
  Format.pp_set_mark_tags ppf true;
  Format.pp_set_formatter_stag_functions ppf
    { (Format.pp_get_formatter_stag_functions ppf ()) with mark_open_stag; mark_close_stag };
  ppf

(* Keeps the limits that are in force at this phrase. *)
let value_reader () =
  let steps = !Topcommon.max_printer_steps and depth = !Topcommon.max_printer_depth in
  fun env ty value ->
    let tree =
      try Printer.outval_of_value steps depth (fun _ _ _ -> None) env value ty
      with Watched.Ill_typed -> Oval_stuff "<a value that does not fit its type>"
    in
    (* Constant trees such as <fun> are shared, and each needs an identity of its own. *)
    let tree = if Obj.(is_block (repr tree)) then Obj.(obj (dup (repr tree))) else tree in
    origins := (tree, value) :: !origins;
    tree

(* Each of these three takes the phrase's value, or its exception, as its last argument. *)

let of_expression ~before ~after ty =
  let read = value_reader () in
  let in_scope = Printtyp.wrap_printing_env ~error:false before in
  let printed_type = in_scope (fun () -> Release.tree_of_type_scheme ty) in
  fun value -> Ophr_eval (read after ty value, printed_type)

let of_signature ~before signature =
  let read = value_reader () and variables = Hashtbl.create 8 in
  let placeholder env : Types.signature_item -> _ = function
    | Sig_value (id, { val_kind = Val_reg; val_type; _ }, _) ->
        let number = Hashtbl.length variables in
        Hashtbl.add variables number (env, id, val_type);
        Some (Oval_int number)
    | _ -> None
  in
  let items =
    Printtyp.wrap_printing_env ~error:false before (fun () ->
        Release.print_items placeholder before signature)
  in
  let fill = function
    | item, Some (Oval_int number) ->
        let env, id, ty = Hashtbl.find variables number in
        (item, Some (read env ty (Addresses.eval_address (Aident id))))
    | other -> other
  in
  fun _ -> Ophr_signature (List.map fill items)

(* These have a sentence of their own, which the printer chooses by looking at its own copy. *)
let special_exceptions =
  [ ("Stack_overflow", Stack_overflow); ("Out_of_memory", Out_of_memory); ("Stdlib.Sys.Break", Sys.Break) ]

exception Worded of string

let () = Printexc.register_printer (function Worded words -> Some words | _ -> None)

let of_exception ~before =
  let read = value_reader () in
  fun value ->
    let is_ours name =
      Watched.tag value = Obj.object_tag
      && Watched.(obj (field value 0)) = name
      && (String.contains name '.' || Watched.(obj (field value 1)) < 0)
    in
    let stand_in =
      match List.find_opt (fun (name, _) -> is_ours name) special_exceptions with
      | Some (_, special) -> special
      | None -> Option.fold (Release.library_wording value) ~none:Not_found ~some:(fun s -> Worded s)
    in
    Ophr_exception (stand_in, read before Predef.type_exn value)

let print ~kind ~phrase_end ~separator make value : Host.reply =
  let buffer = Buffer.create 256 in
  origins := [];
  blocks := [];
  Release.reset_printing ();
  let reply = make value in
  (match reply with Ophr_signature [] -> () | _ -> Buffer.add_string buffer separator);
  !Oprint.out_phrase (formatter_into buffer) reply;
  { kind; phrase_end; text = Buffer.contents buffer; blocks = List.rev !blocks }
