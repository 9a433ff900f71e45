(* Joins the phrases into one compilation unit, and links it.

   Each phrase ends by calling a primitive, at which the host has its reply printed. One that
   defines nothing runs under an exception handler. One that defines something has none, since what
   follows it was typed on the assumption that it returns: if it raises, the host has the session
   compiled again, and that time the phrase runs under a handler and its definitions are dropped. *)

open Lambda
module Names = Misc.Stdlib.String.Map

let unit_name = "Toplevel"
let executable_name = "a.out"

(* Last first. Each puts its phrase in front of the code that follows. *)
let phrases : (lambda -> lambda) list ref = ref []

(* The toplevel's table of variables. A new value replaces one of the same name. *)
let variables : Ident.t Names.t ref = ref Names.empty

(* Shadowed or not, last first. *)
let all_defined : Ident.t list ref = ref []
let uses_format = ref false
let call primitive arguments = Lprim (primitive, arguments, Loc_unknown)
let integer n = Lconst (const_int n)

(* The toplevel replies through Format.std_formatter, which brings out what the phrase left there.
   Flushing allocates, so it is done only if the formatter's count of text has moved from 1. *)
let flush_formatter () =
  let text_count_field = 12 and format = transl_prim "Stdlib__Format" in
  let count = call (Release.field text_count_field) [ format "std_formatter" ] in
  let flush =
    Lapply
      {
        ap_func = format "pp_print_flush";
        ap_args = [ format "std_formatter"; lambda_unit ];
        ap_loc = Loc_unknown;
        ap_tailcall = Default_tailcall;
        ap_inlined = Default_inline;
        ap_specialised = Default_specialise;
      }
  in
  Lifthenelse (call (Pintcomp Cgt) [ count; integer 1 ], flush, lambda_unit)

let reply_name = "camlscope_reply"
let reply_primitive = Pccall (Primitive.simple ~name:reply_name ~arity:2 ~alloc:true)

(* Arguments are evaluated from the right: the value, and then the flush. The debug event gives the
   names and types of the variables on the stack. *)
let reply env place ~raised value =
  let flag = integer (if raised then 1 else 0) in
  let flag = if !uses_format then Lsequence (flush_formatter (), flag) else flag in
  let lev_loc = Debuginfo.Scoped_location.(of_location ~scopes:empty_scopes place) in
  let event = { lev_loc; lev_kind = Lev_after Predef.type_unit; lev_repr = None; lev_env = env } in
  Levent (call reply_primitive [ flag; value ], event)

let add phrase = phrases := phrase :: !phrases
let add_alone code = add (fun rest -> Lsequence (code, rest))

let notice_format (items : Items.t list) =
  let mentions_format (item : Items.t) = Items.mentions "Stdlib__Format" item.code in
  uses_format := !uses_format || List.exists mentions_format items

(* For a directive or an error, which has a reply and nothing to run. *)
let add_silent () = add_alone (call reply_primitive [ integer 0; lambda_unit ])

let add_guarded env place ~is_expression (items : Items.t list) =
  notice_format items;
  let value =
    if is_expression then (List.hd items).code
    else List.fold_right Items.followed_by items lambda_unit
  in
  let caught = Ident.create_local "*exception*" in
  let handler = reply env place ~raised:true (Lvar caught) in
  add_alone (Ltrywith (reply env place ~raised:false value, caught, handler))

(* A value that is shadowed is let go once the whole phrase has succeeded. *)
let add_definitions env place (items : Items.t list) =
  notice_format items;
  let define id =
    let name = Translmod.toplevel_name id in
    let shadowed = Names.find_opt name !variables in
    variables := Names.add name id !variables;
    all_defined := id :: !all_defined;
    shadowed
  in
  let defined = List.concat_map (fun (item : Items.t) -> item.defines) items in
  let shadowed = List.filter_map define defined in
  let ending = reply env place ~raised:false lambda_unit in
  add (fun rest ->
      List.fold_right Items.followed_by items (Items.release shadowed (Lsequence (ending, rest))))

(* No variable is popped until the end, so the event of the last reply has them all. *)
let rec variable_depths so_far : Instruct.instruction list -> int Ident.tbl = function
  | Kccall (name, _) :: Kevent event :: rest when name = reply_name ->
      variable_depths event.ev_compenv.ce_stack rest
  | _ :: rest -> variable_depths so_far rest
  | [] -> so_far

(* Like a file, the program ends by gathering its variables into a block. Gives the depth of each
   from the bottom of the stack. *)
let link libraries =
  let is_live id = Ident.same id (Names.find (Translmod.toplevel_name id) !variables) in
  let live = List.rev (List.filter is_live !all_defined) in
  let block = call (Pmakeblock (0, Immutable, None)) (List.map (fun id -> Lvar id) live) in
  let body = List.fold_left (fun rest phrase -> phrase rest) block !phrases in
  let whole = call (Psetglobal (Ident.create_persistent unit_name)) [ body ] in
  let instructions = Bytegen.compile_implementation unit_name whole in
  let object_file = "toplevel.cmo" in
  let out = open_out_bin object_file in
  Release.emit out ~unit_name ~object_file instructions;
  close_out out;
  Bytelink.link (libraries @ [ object_file ]) executable_name;
  variable_depths Ident.empty instructions
