(* A generator waits on a stack of its own,
   which only its continuation keeps. *)
open Effect
type _ t += Yield : string -> unit t

let next = ref None
let count () =
  for n = 1 to 5 do
    perform (Yield (string_of_int n))
  done

let resume () =
  match !next with
  | Some k -> Deep.continue k ()
  | None -> ()

let () =
  (try count () with effect Yield s, k ->
     print_endline s;
     next := Some (k : (unit, unit) continuation));
  resume ();
  next := None;
  Gc.full_major ()
