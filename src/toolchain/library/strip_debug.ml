(* Takes the debug information out of the object files named on the command line, in place.

   The page cannot afford to download it. Compiling again without -g would give other code, which
   keeps other values on the stack; this way the page and the command line run the same code. *)

(* The table at the end of an object file. Only the fields that we touch have their real types. *)
type contents = {
  name : string;
  code_start : int;
  code_size : int;
  relocations : Obj.t;
  imports : Obj.t;
  required_globals : Obj.t;
  primitives : Obj.t;
  force_link : bool;
  debug_start : int;
  debug_size : int;
}

let magic_length = 12

let strip path =
  let bytes = In_channel.with_open_bin path In_channel.input_all in
  let table_start = Int32.to_int (String.get_int32_be bytes magic_length) in
  let contents : contents = Marshal.from_string bytes table_start in
  Out_channel.with_open_bin path (fun out ->
      output_substring out bytes 0 magic_length;
      output_binary_int out (contents.code_start + contents.code_size);
      output_substring out bytes contents.code_start contents.code_size;
      output_value out { contents with debug_start = 0; debug_size = 0 })

let () = List.iter strip (List.tl (Array.to_list Sys.argv))
