(* Prints Gc.stat through growth, fragmentation, compaction and a change of every parameter. *)
let show name =
  let s = Gc.stat () in
  Printf.printf "%s: %.0f %.0f %.0f, %d %d %d %d, heap %d %d %d, live %d %d, free %d %d %d %d, %d %d\n"
    name s.minor_words s.promoted_words s.major_words s.minor_collections s.major_collections
    s.forced_major_collections s.compactions s.heap_words s.heap_chunks s.top_heap_words s.live_words
    s.live_blocks s.free_words s.free_blocks s.largest_free s.fragments (Gc.get_credit ()) (Gc.get_bucket 0)

let table = Array.make 3000 []
let churn turns =
  for i = 1 to turns do
    let at = i * 7919 mod 3000 in
    table.(at) <- Array.make (1 + i * i mod 23 + if i mod 97 = 0 then 400 else 0) i
                  :: (if i mod 3 = 0 then [] else table.(at))
  done

let () =
  churn 20_000; show "default";
  List.iter (fun allocation_policy ->
    Gc.set { (Gc.get ()) with allocation_policy; minor_heap_size = 4096 * (1 + allocation_policy);
                              space_overhead = 60; window_size = 3; major_heap_increment = 5 };
    churn 30_000; show "policy";
    ignore (Gc.major_slice 5000); show "slice") [0; 1; 2];
  (* More grey blocks than the mark stack has room for. *)
  let wide = Array.init 40_000 (fun i -> ref [i]) in
  let rec deep i = if i = 40_000 then (Gc.major (); show "overflow"; 0) else
      let cell = wide.(i) in let n = deep (i + 1) in n + List.length !cell in
  ignore (deep 0);
  for _ = 1 to 300 do ignore (Bigarray.Array1.create Bigarray.char Bigarray.c_layout 20_000) done;
  show "bigarrays";
  let sampled = ref 0 and promoted = ref 0 and dead = ref 0 in
  let alloc (a : Gc.Memprof.allocation) = sampled := !sampled + a.n_samples; Some () in
  Gc.Memprof.start ~sampling_rate:0.01 ~callstack_size:5
    { alloc_minor = alloc; alloc_major = alloc; promote = (fun () -> incr promoted; Some ());
      dealloc_minor = (fun () -> incr dead); dealloc_major = (fun () -> incr dead) };
  churn 10_000;
  Gc.Memprof.stop ();
  Printf.printf "memprof %d %d %d\n" !sampled !promoted !dead;
  Array.fill table 0 3000 [];
  Gc.compact (); show "compacted"
