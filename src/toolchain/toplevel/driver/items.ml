(* The code of one item of a phrase, made to fit into a single program.

   The compiler translates an item for a toplevel that keeps its variables in a table: the code
   starts by fetching those it needs with Toploop.getvalue, and ends by storing those it defines
   with Toploop.setvalue. Here they stay on the stack, as a file's do. So the fetches go, and the
   rest of the program takes the place of the stores. *)

open Lambda

type t = { code : lambda; defines : Ident.t list }

(* The arguments of a call to Toploop. *)
let table_access = function
  | Lapply { ap_func = Lprim (Pfield _, [ Lprim (Pgetglobal owner, _, _) ], _); ap_args; _ }
    when Ident.name owner = "Toploop" ->
      ap_args
  | _ -> []

let rec without_fetches = function
  | Llet (_, _, _, value, body) when List.length (table_access value) = 1 -> without_fetches body
  | code -> code

let defined_by (item : Typedtree.structure_item) =
  let open Typedtree in
  match item.str_desc with
  | Tstr_value (_, bindings) -> let_bound_idents bindings
  | Tstr_typext extension -> List.map (fun each -> each.ext_id) extension.tyext_constructors
  | Tstr_exception declared -> [ declared.tyexn_constructor.ext_id ]
  | Tstr_module { mb_id = Some id; mb_presence = Mp_present; _ } -> [ id ]
  | Tstr_recmodule bindings -> List.filter_map (fun each -> each.mb_id) bindings
  | Tstr_class classes -> List.map (fun (each, _) -> each.ci_id_class) classes
  | Tstr_include included -> Types.bound_value_identifiers included.incl_type
  | Tstr_open opened -> Types.bound_value_identifiers opened.open_bound_items
  | _ -> []

let translate (phrase : Typedtree.structure) item =
  let code = Translmod.transl_toplevel_definition { phrase with str_items = [ item ] } in
  { code = Simplif.simplify_lambda (without_fetches code); defines = defined_by item }

(* What a stack slot holds once its value has been let go: an empty block with a tag that no OCaml
   value has. RELEASED in primitives/toplevel.ts is the same. *)
let released = Lconst (Const_block (245, []))

(* The slot is read first, so that until here it is not taken for one that the code has done with. *)
let release variables rest =
  let release_one rest id = Lsequence (Lvar id, Lsequence (Lassign (id, released), rest)) in
  List.fold_left release_one rest variables

let store item code =
  match table_access code with
  | [ Lconst (Const_base (Const_string (name, _, _))); value ] ->
      Some (List.find (fun id -> Translmod.toplevel_name id = name) (List.rev item.defines), value)
  | _ -> None

let rec bind_stored item code rest =
  match (code, store item code) with
  | Lsequence (first, others), _ -> bind_stored item first (bind_stored item others rest)
  | _, Some (id, Lvar variable) when Ident.same id variable -> rest
  | _, Some (id, value) -> Llet (Strict, Pgenval, id, value, rest)
  | _, None -> rest

(* Whatever else the item has put on the stack, such as a tuple that it took apart, is let go. *)
let followed_by item rest =
  let is_temporary id = not (List.exists (Ident.same id) item.defines) in
  let rec descend bound code =
    let first = match code with Lsequence (first, _) -> first | _ -> code in
    match code with
    | _ when Option.is_some (store item first) ->
        bind_stored item code (release (List.filter is_temporary bound) rest)
    | Llet (strictness, kind, id, value, body) ->
        Llet (strictness, kind, id, value, descend (id :: bound) body)
    | Lletrec (bindings, body) ->
        Lletrec (bindings, descend (List.map Release.recursively_bound bindings @ bound) body)
    | Lstaticcatch (body, ((_, parameters) as label), handler) ->
        Lstaticcatch (descend bound body, label, descend (List.map fst parameters @ bound) handler)
    | _ -> shallow_map (descend bound) code
  in
  if item.defines = [] then Lsequence (item.code, rest) else descend [] item.code

let rec mentions unit_name code =
  match code with
  | Lprim (Pgetglobal id, _, _) -> Ident.name id = unit_name
  | _ ->
      let found = ref false in
      iter_head_constructor (fun part -> found := !found || mentions unit_name part) code;
      !found
