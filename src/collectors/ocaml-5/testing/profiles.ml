(* Memprof's samples and callbacks, through two profiles, with effects and a compaction. *)
module Memprof = Gc.Memprof

type _ Effect.t += Ask : int Effect.t

let digest = ref 0
let note n = digest := ((!digest * 31) + n) land 0x3fff_ffff
let kept = Array.make 200 (Obj.repr 0)

let tracker : _ Memprof.tracker =
  let born (a : Memprof.allocation) =
    note (a.size + a.n_samples + Printexc.raw_backtrace_length a.callstack);
    note (match a.source with Normal -> 0 | Marshal -> 1 | Custom -> 2);
    if a.size mod 7 = 0 then None else Some (ref a.size)
  in
  let died size = note (- !size) and promote size = note !size; Some size in
  { alloc_minor = born; alloc_major = born; promote; dealloc_minor = died; dealloc_major = died }

let work name =
  for i = 1 to 1500 do
    kept.(i mod 200) <-
      (match i mod 6 with
      | 0 -> Obj.repr (List.init (i mod 20) float)
      | 1 -> Obj.repr (Printf.sprintf "%d %.0f" i 2.5)
      | 2 -> Obj.repr (Bigarray.(Array1.create char c_layout) (i mod 500))
      | 3 -> Marshal.from_string (Marshal.to_string (List.init (i mod 150) Fun.id) []) 0
      | 4 -> Obj.repr (try Effect.perform Ask with Effect.Unhandled _ -> 0)
      | _ -> Obj.repr (Array.make (1 + (i mod 300)) i))
  done;
  let minor, promoted, major = Gc.counters () in
  Printf.printf "%s: %d %.0f %.0f %.0f\n" name !digest minor promoted major

let fails call = try call () with Failure message -> print_endline message

let () =
  let first = Memprof.start ~sampling_rate:0.02 ~callstack_size:4 tracker in
  work "sampling";
  fails (fun () -> ignore (Memprof.start ~sampling_rate:0.5 tracker));
  fails (fun () -> Memprof.discard first);
  Memprof.stop ();
  fails Memprof.stop;
  let second = Memprof.start ~sampling_rate:0.005 ~callstack_size:0 tracker in
  Gc.compact ();
  Printf.printf "heap after compacting: %d\n" (Gc.quick_stat ()).heap_words;
  work "following two";
  Memprof.discard first;
  fails (fun () -> Memprof.discard first);
  Memprof.stop ();
  work "stopped";
  Memprof.discard second;
  Gc.full_major ();
  work "discarded"
