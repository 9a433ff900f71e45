exception Mine of int

let rec descend n = if n = 0 then raise (Mine n) else 1 + descend (n - 1)
let pass_on f = try 1 + f () with Not_found -> 0
let raise_again f = try 1 + f () with e -> raise e
let replace f = try 1 + f () with _ -> raise Exit
let restore f =
  try 1 + f () with e ->
    let trace = Printexc.get_raw_backtrace () in
    (try raise Exit with Exit -> ());
    Printexc.raise_with_backtrace e trace

external parse : string -> int = "caml_int_of_string"

let show name f =
  print_endline name;
  try ignore (f () : int) with _ -> Printexc.print_backtrace stdout

let () =
  show "not recording" (fun () -> descend 1);
  Printexc.record_backtrace true;
  show "calls" (fun () -> descend 2);
  show "unmatched handler" (fun () -> pass_on (fun () -> descend 0));
  show "raised again" (fun () -> raise_again (fun () -> descend 0));
  show "replaced" (fun () -> replace (fun () -> descend 0));
  show "restored" (fun () -> restore (fun () -> descend 1));
  show "primitive" (fun () -> 1 + parse "x");
  show "division" (fun () -> 1 / Sys.opaque_identity 0);
  show "no trace" (fun () -> raise_notrace Exit);
  show "several lines" (fun () -> 1 + descend
    0);
  (try ignore (descend 5000) with Mine _ ->
    let trace = Printexc.get_raw_backtrace () in
    Printf.printf "%d frames\n" (Printexc.raw_backtrace_length trace);
    let slot = Printexc.(convert_raw_backtrace_slot (get_raw_backtrace_slot trace 0)) in
    print_endline (Option.get (Printexc.Slot.name slot));
    try ignore (Printexc.get_raw_backtrace_slot trace 1024)
    with Invalid_argument message -> print_endline message);
  [ 0; 2; max_int ] |> List.iter (fun depth ->
    Printf.printf "call stack %d\n" depth;
    let print () = Printexc.(print_raw_backtrace stdout (get_callstack (min depth 3))); 0 in
    ignore (pass_on (fun () -> raise_again print)))
