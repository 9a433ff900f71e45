(* What each function of Gc does to the counters. *)
let show name =
  let s = Gc.quick_stat () and minor, promoted, major = Gc.counters () in
  Printf.printf "%s: %d minor, %d major, %d forced, %d compactions; heap %d of %d, %d live, %d free\n"
    name s.minor_collections s.major_collections s.forced_major_collections s.compactions
    s.heap_words s.top_heap_words s.live_words s.free_words;
  Printf.printf "  sampled %.0f %.0f %.0f, own %.0f %.0f %.0f, room %d\n"
    s.minor_words s.promoted_words s.major_words minor promoted major (Gc.get_minor_free ())

let kept = ref []

let after name action =
  kept := List.init 3000 (fun i -> ref i) :: List.filteri (fun i _ -> i < 1) !kept;
  (try action () with Exit -> print_endline "cut short");
  show name

let resize words () = Gc.set { (Gc.get ()) with minor_heap_size = words }
let raising action () = Gc.finalise (fun _ -> raise Exit) (ref (Sys.opaque_identity 0)); action ()

let () =
  print_endline (Sys.runtime_parameters ());
  show "start";
  after "minor" Gc.minor;
  after "slice 0" (fun () -> ignore (Gc.major_slice 0));
  after "slice 500" (fun () -> ignore (Gc.major_slice 500));
  after "major" Gc.major;
  after "full_major" Gc.full_major;
  after "stat" (fun () -> Gc.print_stat stdout);
  after "compact" Gc.compact;
  after "smaller" (resize 1);
  after "larger" (resize 300_000);
  after "full_major, raising" (raising Gc.full_major);
  after "compact, raising" (raising Gc.compact);
  Gc.set { (Gc.get ()) with verbose = 0x420; space_overhead = 0; custom_major_ratio = 9;
           custom_minor_max_size = 64; allocation_policy = 1; window_size = 9 };
  let c = Gc.get () in
  Printf.printf "%d %d %d %d %d\n" c.major_heap_increment c.max_overhead c.allocation_policy
    c.window_size c.stack_limit;
  print_endline (Sys.runtime_parameters ())
