let collections () = (Gc.quick_stat ()).minor_collections

let await flag = while not (Atomic.get flag) do Domain.cpu_relax () done

(* A guest that fills its own minor heap empties domain 0's too, before the guest has ended. *)
let () =
  let ready = Atomic.make false and full = Atomic.make false and seen = Atomic.make false in
  let visit () =
    await ready;
    let before = collections () in
    while collections () = before do ignore (Sys.opaque_identity (ref 0)) done;
    Atomic.set full true;
    await seen
  in
  let guest = Domain.spawn visit in
  Gc.minor ();
  ignore (Sys.opaque_identity (List.init 1000 Fun.id));
  let free = Gc.get_minor_free () in
  Atomic.set ready true;
  await full;
  assert (Gc.get_minor_free () >= free + 3000);
  Atomic.set seen true;
  Domain.join guest

(* A guest that makes next to nothing still causes a minor collection, as it ends. *)
let () =
  Gc.minor ();
  let before = collections () in
  Domain.join (Domain.spawn ignore);
  let deadline = Sys.time () +. 5. in
  while collections () = before && Sys.time () < deadline do Domain.cpu_relax () done;
  assert (collections () > before)

(* Its blocks outlive it, and another domain runs the finalisers that it leaves. *)
let () =
  let runner = ref (-1) in
  let visit () =
    let kept = ref (Sys.opaque_identity 3) in
    Gc.finalise (fun _ -> runner := (Domain.self () :> int)) kept;
    kept
  in
  let[@inline never] receive () = assert (!(Domain.join (Domain.spawn visit)) = 3) in
  receive ();
  let deadline = Sys.time () +. 5. in
  while !runner < 0 && Sys.time () < deadline do Gc.full_major () done;
  assert (!runner = 0)
