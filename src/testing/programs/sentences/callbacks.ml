let kept = ref []
let keep n = kept := Array.make 1 n :: !kept
let watch () =
  Gc.finalise (fun _ -> keep 1) (ref 0);
  Gc.finalise
    (fun _ ->
      Printf.printf "%s\n" "second") (ref 0);
  Gc.finalise (Printf.printf "%s\n") (String.make 2 'x')
let alarm () =
  Gc.create_alarm (fun () -> keep 2)
let () =
  watch ();
  Gc.full_major ();
  let a = alarm () in
  Gc.full_major ();
  Gc.delete_alarm a;
  Gc.Memprof.(start ~sampling_rate:1. { null_tracker with alloc_minor = (fun _ -> keep 3; None) });
  ignore (Sys.opaque_identity (ref 0));
  Gc.Memprof.stop ();
  Gc.finalise Gc.delete_alarm a;
  List.iter (fun a -> print_int a.(0)) !kept
