let collections () = (Gc.quick_stat ()).minor_collections

(* A young block that only a weak pointer holds lasts until its minor heap is collected. *)
let witness () =
  let cell = Weak.create 1 in
  Weak.set cell 0 (Some (ref (Sys.opaque_identity 0)));
  cell

(* A guest that fills its own minor heap empties domain 0's too, while that one waits. *)
let () =
  Gc.minor ();
  let cell = witness () in
  assert (Weak.check cell 0);
  let visit () =
    let before = collections () in
    while collections () = before do ignore (Sys.opaque_identity (ref 0)) done;
    Weak.check cell 0
  in
  assert (not (Domain.join (Domain.spawn visit)))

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
