open Effect
open Effect.Deep

type _ eff += Ask : int eff

let saved : (int, unit) continuation list ref = ref []
let watched = Weak.create 1
let cleaned_up = ref false

let rec walk depth =
  if depth > 0 then 1 + walk (depth - 1)
  else begin
    let buf = ref (Sys.opaque_identity 1) in
    Weak.set watched 0 (Some buf);
    let more = perform Ask in
    !buf + more
  end

let start depth =
  try Fun.protect ~finally:(fun () -> cleaned_up := true) (fun () -> ignore (walk depth))
  with effect Ask, k -> saved := [ k ]

(* A continuation has two fields, however many calls it suspends, and keeps what they hold. *)
let () =
  start 1000;
  let k = List.hd !saved in
  assert (Obj.size (Obj.repr k) = 2 && Obj.tag (Obj.repr k) = 245);
  assert (Obj.reachable_words (Obj.repr k) = 3);
  Gc.full_major ();
  assert (Weak.check watched 0);
  continue k 10;
  assert !cleaned_up;
  assert (try continue k 20; false with Continuation_already_resumed -> true)

(* What a dropped one held is freed, and its [finally] never runs. *)
let () =
  cleaned_up := false;
  start 0;
  saved := [];
  Gc.full_major ();
  assert (not (Weak.check watched 0));
  assert (not !cleaned_up)
