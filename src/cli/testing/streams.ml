(* Uses its standard streams in the way that its argument names. streams.sh makes them fail. *)
let attempt say name f =
  say (name ^ ": " ^ match f () with () -> "ok" | exception e -> Printexc.to_string e)
let report = attempt prerr_endline
let for_ever () = while true do print_endline "y" done

let () = match Sys.argv.(1) with
  | "write" ->
    report "print" (fun () -> print_endline "a");
    report "flush" (fun () -> flush stdout);
    report "long" (fun () -> print_string (String.make 100_000 'x'));
    report "close" (fun () -> close_out stdout);
    print_endline "uncaught"
  | "at-exit" -> print_string "a"; exit 5
  | "flush-at-exit" -> at_exit (fun () -> flush stdout); print_string "a"
  | "stderr" -> attempt print_endline "print" (fun () -> prerr_endline "a"); raise Exit
  | "read" ->
    report "line" (fun () -> ignore (input_line stdin));
    report "char" (fun () -> ignore (input_char stdin));
    ignore (input_value stdin)
  | "device" ->
    let channel = open_out "/dev/full" in
    report "write" (fun () -> output_string channel "a");
    report "close" (fun () -> close_out channel);
    report "zero" (fun () -> assert (input_byte (open_in "/dev/full") = 0));
    report "directory" (fun () -> ignore (input_line (open_in "/tmp")))
  | "ignore-sigpipe" ->
    Sys.set_signal Sys.sigpipe Sys.Signal_ignore;
    report "print" for_ever;
    report "flush" (fun () -> flush stdout)
  | _ -> for_ever ()
