(* Runs with the arguments "one" and "é", GREETING=héllo, and two lines in a pipe. *)
let attempt name f = Printf.printf "%s: %s\n" name (try f () with e -> Printexc.to_string e)

let () =
  Printf.printf "%S %S\n" Sys.argv.(1) Sys.argv.(2);
  Printf.printf "%s %d %d %b %b\n" Sys.os_type Sys.word_size Sys.int_size Sys.big_endian Sys.unix;
  Printf.printf "%d %d\n" Sys.max_array_length Sys.max_string_length;
  Printf.printf "%b %S\n" (Sys.backend_type = Bytecode) (Sys.runtime_variant ());
  [ "GREETING"; "toString"; ""; "GREETING\000" ]
  |> List.iter (fun name -> attempt (String.escaped name) (fun () -> Sys.getenv name));
  for _ = 1 to 3 do attempt "line" read_line done;
  attempt "seek" (fun () -> seek_in stdin 100; "moved");
  attempt "length" (fun () -> string_of_int (in_channel_length stdin))

let () =
  let swap signal behaviour () =
    match Sys.signal signal behaviour with
    | Signal_default -> "default"
    | Signal_ignore -> "ignore"
    | Signal_handle handler -> Gc.compact (); handler 7; "handle"
  in
  let name = String.make 3 'h' in
  attempt "first" (swap Sys.sigusr1 (Signal_handle (fun n -> Printf.printf "%s %d\n" name n)));
  Gc.compact ();
  attempt "by the system's number" (swap 10 Signal_ignore);
  attempt "third" (swap Sys.sigusr1 Signal_default);
  attempt "fourth" (swap Sys.sigusr1 Signal_default);
  [ Sys.sigkill; Sys.sigstop; 0; 32; 64; 65; -29 ]
  |> List.iter (fun signal -> attempt (string_of_int signal) (swap signal Signal_ignore))
