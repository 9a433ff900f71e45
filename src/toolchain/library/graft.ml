(* Links object files onto the end of an executable that is already linked: boot/ocamlc, whose
   modules they call. The real linker cannot, since it wants an object file for each module.

   It reads the executable's table of symbols from "symbols" and its primitives from "primitives".
   It writes the relocated code to "code", and the globals that come after the executable's own to
   "globals". It sees the compiler's types, but none of its code. *)

let read path = In_channel.with_open_bin path In_channel.input_all
let write path text = Out_channel.with_open_bin path (fun out -> output_string out text)

(* A symbol has another type in each release, but in both it is a block that starts with its name. *)
let name_of (symbol : Obj.t) : string = Obj.(obj (field symbol 0))

module Symbols = Map.Make (struct
  type t = Obj.t

  let compare = compare
end)

let first_new_global, (symbols : int Symbols.t) = Marshal.from_string (read "symbols") 0
let units = ref (List.map (fun (id, index) -> (name_of id, index)) (Symbols.bindings symbols))
let primitives = List.mapi (fun i name -> (name, i)) (String.split_on_char '\n' (read "primitives"))
let new_globals : Obj.t Queue.t = Queue.create ()

let add_global value =
  Queue.add value new_globals;
  first_new_global + Queue.length new_globals - 1

let find what name table =
  try List.assoc name table with Not_found -> failwith ("boot/ocamlc has no " ^ what ^ " " ^ name)

let operand target =
  match Relocation.meaning target with
  | `Constant value -> add_global value
  | `Primitive name -> find "primitive" name primitives
  | `Global name -> find "module" name !units
  | `New_global name ->
      units := (name, add_global (Obj.repr ())) :: !units;
      snd (List.hd !units)

let magic_length = 12

let relocated path =
  let bytes = read path in
  let table_start = Int32.to_int (String.get_int32_be bytes magic_length) in
  let table : Cmo_format.compilation_unit = Marshal.from_string bytes table_start in
  let code = Bytes.of_string (String.sub bytes table.cu_pos table.cu_codesize) in
  let patch (target, at) = Bytes.set_int32_le code at (Int32.of_int (operand target)) in
  List.iter patch table.cu_reloc;
  Bytes.to_string code

let () =
  write "code" (String.concat "" (List.map relocated (List.tl (Array.to_list Sys.argv))));
  write "globals" (Marshal.to_string (Array.of_seq (Queue.to_seq new_globals)) [])
