(* Each case is a program of its own, after these lines. It watches one value, and collects. *)
let watch v = try Gc.finalise (fun _ -> print_endline "freed") v with Invalid_argument _ -> ()
let collect () = Gc.full_major (); print_endline "collected"
let fresh () = Bytes.make 8 'b'

(* dropped: after its last use *)
let work () = let b = fresh () in watch b; print_bytes b; collect (); print_newline ()
let () = work ()

(* dropped: in an outer frame *)
let inner n = collect (); n + 1
let outer () = let b = fresh () in watch b; print_int (inner 1); print_newline ()
let () = outer ()

(* dropped: an argument *)
let work b = watch b; collect (); print_newline ()
let () = work (fresh ())

(* dropped: in two frames *)
let inner b = watch b; collect (); print_newline ()
let outer () = let b = fresh () in inner b; print_newline ()
let () = outer ()

(* dropped: a local of the top level *)
let () = let b = fresh () in watch b; collect (); print_newline ()

(* dropped: inside another value *)
let work () = let box = ref (fresh ()) in watch !box; collect (); print_newline ()
let () = work ()

(* dropped: after a loop *)
let work () =
  let b = fresh () in
  watch b;
  for i = 0 to 2 do Bytes.set b i 'x' done;
  collect (); print_newline ()
let () = work ()

(* dropped: with the closure that captured it *)
let work () =
  let b = fresh () in
  watch b;
  List.iter (fun i -> Bytes.set b i 'x') [0; 1];
  collect (); print_newline ()
let () = work ()

(* dropped: used only on the other branch *)
let work early =
  let b = fresh () in
  watch b;
  if early then (collect (); print_newline ()) else print_bytes b
let () = work (Sys.opaque_identity true)

(* dropped: a list *)
let work () = let l = List.init 5 succ in watch l; collect (); print_newline ()
let () = work ()

(* dropped: a pair made from an argument *)
let work n =
  let pair = (n, n + 1) in
  Gc.finalise (fun _ -> print_endline "freed") pair;
  collect (); print_newline ()
let () = work 3

(* dropped: a mutable record *)
type account = { mutable total : int; id : int }
let work id = let a = { total = 0; id } in watch a; collect (); print_newline ()
let () = work 3

(* in use: on the next turn of a loop *)
let work () =
  let b = fresh () in
  watch b;
  for i = 0 to 1 do Bytes.set b i 'x'; collect () done
let () = work ()

(* in use: by a handler *)
let work () =
  let b = fresh () in
  watch b;
  try collect (); print_newline () with Exit -> print_bytes b
let () = work ()

(* in use: by a closure that is still to be called *)
let work () =
  let b = fresh () in
  let show () = print_bytes b in
  watch b; collect (); show ()
let () = work ()

(* in use: by an outer frame *)
let inner b = watch b; collect (); print_newline ()
let outer () = let b = fresh () in inner b; print_bytes b
let () = outer ()

(* in use: under another name *)
let work () = let b = fresh () in let same = b in watch b; collect (); print_bytes same
let () = work ()

(* unsure: the other half of a pair is still to be used *)
let work pair = let (b, n) = pair in watch b; collect (); print_int n
let () = (Sys.opaque_identity work) (fresh (), 1)

(* unsure: the tail of its list is still to be used *)
let rec work = function [] -> () | b :: rest -> watch b; collect (); work rest
let () = work [fresh ()]

(* unsure: in a half-evaluated sum *)
let work pair = watch pair; (collect (); 1) + snd pair
let () = print_int ((Sys.opaque_identity work) (fresh (), 1))

(* unsure: a shadowed top-level variable *)
let b = fresh ()
let () = watch b
let b = 0
let () = collect ()

(* unsure: hidden in a module *)
module M : sig end = struct
  let b = fresh ()
  let () = watch b; collect ()
end

(* unsure: a constant in native code *)
let work () =
  let n = 3 in
  let pair = (n, n) in
  watch pair; collect (); print_newline ()
let () = work ()

(* unsure: held by its own finaliser too *)
let work () =
  let b = fresh () in
  Gc.finalise (fun _ -> print_bytes b; print_endline "freed") b;
  collect (); print_newline ()
let () = work ()

(* closure: prints another variable later *)
let job () =
  let b = fresh () and label = String.make 2 'L' in
  watch b;
  fun () -> print_int (Bytes.length b); collect (); print_endline label
let () = (Sys.opaque_identity (job ())) ()

(* closure: counts later *)
let job () =
  let b = fresh () and calls = ref 0 in
  watch b;
  fun () -> print_bytes b; collect (); incr calls
let () = (Sys.opaque_identity (job ())) ()

(* closure: prints an argument later *)
let job n =
  let b = fresh () in
  watch b;
  fun () -> print_bytes b; collect (); print_endline (string_of_int (n + 1))
let () = job 3 ()

(* closure: in a variable of its caller's *)
let job () =
  let b = fresh () and label = String.make 2 'L' in
  watch b;
  let run () = print_bytes b; collect (); print_endline label in
  run
let () = let run = job () in run (); print_newline ()

(* unsure: a closure that needs nothing more *)
let job () = let b = fresh () in watch b; fun () -> print_bytes b; collect (); print_newline ()
let () = (Sys.opaque_identity (job ())) ()

(* unsure: a closure that needs only a constant *)
let job () =
  let b = fresh () and label = "L" in
  watch b;
  fun () -> print_bytes b; collect (); print_endline label
let () = (Sys.opaque_identity (job ())) ()

(* unsure: a closure that needs only a top-level variable *)
let label = String.make 2 'L'
let job () = let b = fresh () in watch b; fun () -> print_bytes b; collect (); print_endline label
let () = (Sys.opaque_identity (job ())) ()

(* unsure: a closure that ignores what it reads *)
let job () =
  let b = fresh () and label = String.make 2 'L' in
  watch b;
  fun () -> print_bytes b; collect (); ignore (String.length label)
let () = (Sys.opaque_identity (job ())) ()

(* unsure: a local function that is only called *)
let work () =
  let b = fresh () and label = String.make 2 'L' in
  let run () = print_bytes b; collect (); print_endline label in
  watch b; run ()
let () = work ()
