(* What the driver needs of OCaml 5.3's compiler. ../4.14/release.ml says what each is for. *)

let set_up () = Misc.Style.setup !Clflags.color
let reads_whole_lines = true

(* Types *)

let check_exports = Includemod.check_implementation

(* Code *)

let field index = Lambda.Pfield (index, Pointer, Mutable)
let recursively_bound (binding : Lambda.rec_binding) = binding.id

let emit out ~unit_name:_ ~object_file instructions =
  let artifact = Unit_info.Artifact.from_filename object_file in
  Emitcode.to_file out artifact ~required_globals:Ident.Set.empty instructions

let global_position id = Symtable.get_global_position (Option.get (Symtable.Global.of_ident id))

(* Replies *)

let tree_of_type_scheme ty =
  Out_type.prepare_for_printing [ ty ];
  Out_type.tree_of_typexp Type_scheme ty

let print_items = Out_type.print_items
let reset_printing = Out_type.reset
let separator () = Format.asprintf "%t" Location.separate_new_message

(* Enough of a value for Printexc, which shows integers, strings and floats, and looks no deeper. *)
let rec local_copy ~depth value =
  let tag = Watched.tag value in
  if (not (Watched.is_block value)) || tag = Obj.string_tag || tag = Obj.double_tag then
    Watched.obj value
  else if depth = 0 || (tag <> 0 && tag <> Obj.object_tag) then Obj.repr (ref ())
  else begin
    let copy = Obj.new_block tag (Watched.size value) in
    for index = 0 to Obj.size copy - 1 do
      Obj.set_field copy index (local_copy ~depth:(depth - 1) (Watched.field value index))
    done;
    copy
  end

let library_wording exn =
  let name () : string = Watched.(obj (field (field exn 0) 0)) in
  if Watched.tag exn = 0 && name () = "Stdlib.Effect.Unhandled" then
    let performed = local_copy ~depth:2 (Watched.field exn 1) in
    Some (Printf.sprintf "%s(%s)" (name ()) (Printexc.string_of_extension_constructor performed))
  else None
