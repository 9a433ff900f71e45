let keep x = ignore (Sys.opaque_identity x)
let later f = at_exit f
let () = for i = 1 to 3 do let note = Array.make 10 i in later (fun () -> keep note) done
let () = Callback.register "table" (Array.make 41 0)
let () = let codes = Array.make 52 0 in Printexc.register_printer (fun _ -> keep codes; None)
let () = let report = Array.make 63 0 in Printexc.set_uncaught_exception_handler (fun _ _ -> keep report)
let () = let samples = Array.make 74 0 in keep (Gc.create_alarm (fun () -> keep samples))
let () = let dump = Array.make 85 0 in Sys.set_signal Sys.sigint (Signal_handle (fun _ -> keep dump))
let watched = ref 0
let () = let journal = Array.make 96 0 in Gc.finalise (fun _ -> keep journal) watched
let () = let page = Array.make 107 0 in Format.set_formatter_output_functions (fun _ _ _ -> keep page) ignore
let () = Gc.full_major ()

(* Measured from here on: a name, words on 64 and on 32 bits, and bytes outside the heap. *)
let show ?(outside = 0) name v =
  let narrow = Bytes.get_int32_be (Marshal.to_bytes v [ Marshal.Closures ]) 12 in
  Printf.printf "%s|%d|%ld|%d\n" name (Obj.reachable_words (Obj.repr v)) narrow outside
let () =
  let array n = Array.make n 0 in
  let three = 3 * Obj.reachable_words (Obj.repr (array 10)) in
  Printf.printf "note behind at_exit|%d|%d|0\n" three three;
  show "Callback.register \"table\"" (array 41);
  show "codes behind Printexc" (array 52);
  show "report behind Printexc" (array 63);
  show "samples behind Gc.create_alarm" (array 74);
  show "dump behind Sys.signal" (array 85);
  show "journal behind Gc.finalise" (array 96);
  show "page behind Format" (array 107);
  show "watched" watched
