external open_outputs : unit -> out_channel list = "caml_ml_out_channels_list"
let note name = let oc = open_out name in output_string oc "unsaved"
let () =
  note "a.log"; note "b.log";
  Gc.full_major ();
  Printf.printf "still open: %d\n" (List.length (open_outputs ()))

(* Measured from here on: a name, words on 64 and on 32 bits, and bytes outside the heap. *)
let buffer_bytes =
  let name = Filename.temp_file "probe" "" in
  let oc = open_out name and ic = open_in name in
  while in_channel_length ic = 0 do output_char oc 'x' done;
  Sys.remove name;
  in_channel_length ic
let () =
  List.iter (fun name -> Printf.printf "channel to %s|0|0|%d\n" name buffer_bytes) [ "a.log"; "b.log" ]
