(* What only 4.14's random programs have. *)

let sampling = ref false

let toggle_sampling sampling_rate callstack_size =
  sampling := not !sampling;
  if !sampling then Gc.Memprof.start ~sampling_rate ~callstack_size (tracker ())
  else Gc.Memprof.stop ()

let report phase =
  let s = Gc.stat () in
  Printf.printf "after phase %d: digest %d, reachable %d, minor free %d, credit %d, bucket %d\n"
    phase !digest (Obj.reachable_words (Obj.repr !slots))
    (Gc.get_minor_free ()) (Gc.get_credit ()) (Gc.get_bucket 0);
  Printf.printf "words: minor %.0f, promoted %.0f, major %.0f\n"
    s.minor_words s.promoted_words s.major_words;
  Printf.printf "collections: minor %d, major %d, forced %d, compactions %d\n"
    s.minor_collections s.major_collections s.forced_major_collections s.compactions;
  Printf.printf "heap: %d in %d chunks, top %d, stack %d\n"
    s.heap_words s.heap_chunks s.top_heap_words s.stack_size;
  Printf.printf "live %d in %d, free %d in %d, largest %d, fragments %d\n%!"
    s.live_words s.live_blocks s.free_words s.free_blocks s.largest_free s.fragments
