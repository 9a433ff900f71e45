(* What OCaml 5.3 changes in channels, Sys and backtraces. *)
let show name f =
  let text = try f () with e -> Printexc.to_string e in
  Printf.printf "%s: %s\n" name text

let () =
  let open Bigarray in
  let letters = Array1.init Char c_layout 70_000 (fun i -> Char.chr (97 + (i mod 26))) in
  let out = open_out_bin "data" in
  Out_channel.output_bigarray out letters 2 69_000;
  show "binary" (fun () -> string_of_bool (Out_channel.is_binary_mode out));
  close_out out;
  close_out out;
  show "closed position" (fun () -> string_of_int (pos_out out));
  show "closed write" (fun () -> output_char out 'a'; "written");
  let input = open_in_bin "data" in
  show "bigarray" (fun () ->
      let count = In_channel.input_bigarray input letters 1 5 in
      Printf.sprintf "%d %s" count (String.init 7 (Array1.get letters)));
  show "seek" (fun () -> seek_in input (-1); "done");
  close_in input;
  show "closed position" (fun () -> string_of_int (pos_in input));
  show "closed seek" (fun () -> seek_in input 3; "done");
  List.iter
    (fun path -> show path (fun () -> string_of_bool (Sys.is_regular_file path)))
    [ "data"; "."; "missing" ];
  show "signal" (fun () -> Sys.set_signal 0 Signal_ignore; "set")

external out_channels : unit -> out_channel list = "caml_ml_out_channels_list"

let () =
  let name c = if c = stdout then "stdout" else if c = stderr then "stderr" else "other" in
  let extra = open_out "extra" in
  show "channels" (fun () -> String.concat " " (List.map name (out_channels ())));
  close_out extra

let inner x =
  if x > 0 then
    raise
      (Failure "spread")
  else x

let outer x = 1 + inner x

let describe trace =
  Array.iter
    (fun slot ->
      match Printexc.Slot.location slot with
      | None -> print_endline "unknown"
      | Some l ->
          Printf.printf "%d:%d-%d %d:%d\n" l.line_number l.start_char l.end_char l.end_line l.end_col)
    (Option.get (Printexc.backtrace_slots trace))

let () =
  Printexc.record_backtrace true;
  try ignore (outer 1)
  with Failure _ ->
    let trace = Printexc.get_raw_backtrace () in
    Printexc.print_raw_backtrace stdout trace;
    describe trace

let guarded f = try 1 + f () with Exit -> 0

let () =
  let here () = describe (Printexc.get_callstack 20); 0 in
  ignore (guarded (fun () -> 1 + guarded (fun () -> 1 + guarded here)))

type _ Effect.t += Stop : unit Effect.t

let () =
  let body () = Effect.perform Stop; print_endline "resumed" in
  Effect.Deep.try_with body ()
    { effc = (fun (type a) (_ : a Effect.t) ->
          Some (fun k -> Printf.printf "frames: %d\n"
                   (Printexc.raw_backtrace_length (Effect.Deep.get_callstack k 10)))) }

let () =
  let id () = Oo.id (object end) in
  let first = id () in
  let elsewhere = Domain.join (Domain.spawn id) in
  Printf.printf "ids: %d %d\n" elsewhere (id () - first)

let () =
  show "own file" (fun () ->
      let bytes = In_channel.with_open_bin Sys.argv.(0) In_channel.input_all in
      String.sub bytes (String.length bytes - 12) 12)
