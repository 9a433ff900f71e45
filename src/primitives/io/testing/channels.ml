(* Runs in an empty directory. *)
let attempt name f =
  Printf.printf "%s: %s\n" name (try string_of_int (f ()) with e -> Printexc.to_string e)
let size_on_disk path = In_channel.with_open_bin path in_channel_length

let () =
  let oc = open_out "buffer" in
  let report name = Printf.printf "%s: %d at %d\n" name (size_on_disk "buffer") (pos_out oc) in
  output_string oc (String.make 65535 'a'); report "nearly full";
  output_char oc 'b'; report "filled by a character";
  output_char oc 'c'; report "one more";
  output_string oc (String.make 65535 'd'); report "filled by a string";
  output_string oc (String.init 200_000 (fun i -> Char.chr (97 + i mod 26))); report "long";
  Out_channel.set_buffered oc false; report "unbuffered";
  output_binary_int oc (-2); report "integer";
  Out_channel.set_buffered oc true;
  seek_out oc 400_000; output_string oc "\nend"; report "past the end";
  attempt "negative seek" (fun () -> seek_out oc (-2); 0);
  attempt "seek to -1" (fun () -> seek_out oc (-1); 0);
  Printf.printf "%Ld %Ld\n" (LargeFile.pos_out oc) (LargeFile.out_channel_length oc);
  close_out oc;
  attempt "flush when closed" (fun () -> flush oc; 0);
  attempt "close again" (fun () -> close_out oc; 0);
  attempt "nothing when closed" (fun () -> output_string oc ""; 0);
  attempt "string when closed" (fun () -> output_string oc "x"; 0);
  attempt "character when closed" (fun () -> output_char oc 'x'; 0);
  attempt "length when closed" (fun () -> out_channel_length oc);

  let ic = open_in "buffer" and bytes = Bytes.create 100_000 in
  attempt "first read" (fun () -> input ic bytes 0 10);
  attempt "rest of the buffer" (fun () -> input ic bytes 0 100_000);
  attempt "next buffer" (fun () -> input ic bytes 0 100_000);
  attempt "position" (fun () -> pos_in ic);
  attempt "integer" (fun () -> seek_in ic 331_072; input_binary_int ic);
  attempt "hole" (fun () -> input_byte ic);
  attempt "back in the buffer" (fun () -> LargeFile.seek_in ic 331_075L; input_byte ic);
  attempt "long line" (fun () -> seek_in ic 0; String.length (input_line ic));
  attempt "last line" (fun () -> String.length (input_line ic));
  attempt "line at the end" (fun () -> String.length (input_line ic));
  attempt "byte at the end" (fun () -> input_byte ic);
  attempt "bytes at the end" (fun () -> input ic bytes 0 1);
  attempt "digest of too much" (fun () -> seek_in ic 400_000; String.length (Digest.channel ic 9));
  seek_in ic 3;
  print_endline (Digest.to_hex (Digest.channel ic 70_000));
  print_endline (Digest.to_hex (Digest.channel ic (-1)));
  close_in ic;
  attempt "byte when closed" (fun () -> input_byte ic);
  attempt "line when closed" (fun () -> String.length (input_line ic));
  attempt "bytes when closed" (fun () -> input ic bytes 0 1);
  attempt "writing to a file open for reading" (fun () ->
    let oc = open_out_gen [ Open_rdonly ] 0 "buffer" in
    output_char oc 'x';
    Fun.protect ~finally:(fun () -> close_out_noerr oc) (fun () -> flush oc; 0))

let () =
  Sys.enable_runtime_warnings true;
  let lose path text = output_string (open_out path) text in
  lose "quiet" ""; Gc.full_major ();
  lose "unflushed" "kept"; Gc.full_major ();
  Sys.enable_runtime_warnings false;
  attempt "before flush_all" (fun () -> size_on_disk "unflushed");
  flush_all ();
  attempt "after flush_all" (fun () -> size_on_disk "unflushed")

external output_directly : out_channel -> string -> int -> int -> unit = "caml_ml_output"

(* Dead channels speed the collector up, and finalisers run in the middle of a long write. *)
let () =
  let collections () = (Gc.quick_stat ()).minor_collections in
  Gc.compact ();
  let before = collections () in
  for _ = 1 to 1000 do close_in (open_in "quiet") done;
  Printf.printf "collected: %b\n" (collections () > before);
  let oc = open_out "interrupted" and text = String.make 70_000 '.' in
  let watch () = Gc.finalise_last (fun () -> output_string oc "!") (Sys.opaque_identity (ref 0)) in
  Gc.compact ();
  watch ();
  (* Collects, and makes no OCaml call at which the finaliser could run before the write. *)
  ignore (Sys.opaque_identity (Bytes.create 3_000_000));
  output_directly oc text 0 70_000;
  close_out oc;
  let written = In_channel.(with_open_bin "interrupted" input_all) in
  Printf.printf "%d bytes, finaliser at %d\n" (String.length written) (String.index written '!')
