/** Short programs that between them take every kind of step. */
import type { RunSettings } from '../../protocol';

export interface Tour {
  source: string;
  settings?: Partial<RunSettings>;
}

const CHURN = `let slots = Array.make 6 ""
let () =
  for i = 0 to 17 do
    slots.(i * 5 mod 6) <- String.make (i * 37 mod 150) 'x';
    if i mod 3 = 2 then Gc.minor ();
    if i mod 6 = 5 then Gc.major ()
  done`;

export const TOURS: Record<string, Tour> = {
  'next-fit': { source: CHURN, settings: { runParameters: 'a=0' } },
  'first-fit': { source: CHURN, settings: { runParameters: 'a=1' } },

  marking: {
    source: `type cell = { id : int; mutable next : cell option }
let rec chain n = { id = n; next = if n = 0 then None else Some (chain (n - 1)) }
let first = chain 3
let holder = ref [| chain 1 |]
let table = Array.make 30 first
let later = lazy [first.id]
let () =
  ignore (Lazy.force later);
  Gc.major ();
  Gc.minor ();
  ignore (Gc.major_slice 1);
  ignore (Gc.major_slice 1);
  first.next <- None;
  ignore (Gc.major_slice 5);
  table.(0) <- chain 0;
  holder := [||];
  Gc.major ()`,
  },

  compaction: {
    source: `let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1)
let rows = Array.init 5 (fun i -> Array.make 60 (Some i))
let weak = Weak.create 1
let () =
  Weak.set weak 0 (Some rows);
  for i = 0 to 3 do rows.(i) <- [||] done;
  Gc.compact ();
  print_string (string_of_bool (odd 3))`,
  },

  finalisers: {
    source: `let saved = ref None
let alarm = Gc.create_alarm (fun () -> ())
let watch () =
  Gc.finalise (fun v -> saved := Some v; Gc.finalise_release ()) (ref 1);
  Gc.finalise (fun _ -> raise Exit) (ref 2);
  Gc.finalise_last ignore (ref 3)
let () =
  watch ();
  (try Gc.full_major () with Exit -> ());
  Gc.delete_alarm alarm;
  Gc.full_major ();
  Gc.finalise ignore saved`,
  },

  weak: {
    source: `let cache = Weak.create 2
let key = ref "key"
let kept = Ephemeron.K1.make key (ref "data")
let hold = ref (Some (ref 1))
let () =
  Weak.set cache 0 (Some (ref 0));
  Weak.set cache 1 !hold;
  Gc.major ();
  hold := None;
  ignore (Sys.opaque_identity (ref 0));
  Gc.minor ();
  ignore (Weak.get cache 1);
  Gc.full_major ()`,
  },

  outside: {
    source: `let fixed = Out_of_heap.static (ref (Some 0))
let use () =
  ignore (Out_of_heap.malloc Custom 16);
  ignore (Bigarray.(Array1.create char c_layout 100));
  Out_of_heap.set_field fixed 0 (Some (Sys.opaque_identity 1))
let () = use (); Gc.full_major ()`,
  },

  memprof: {
    source: `let keep = ref []
let () =
  Gc.Memprof.start ~sampling_rate:1.
    { Gc.Memprof.null_tracker with alloc_minor = (fun a -> Some (ref a.size)); promote = (fun r -> Some r) };
  keep := [Bytes.create 1];
  Gc.minor ();
  keep := [];
  Gc.full_major ();
  Gc.Memprof.stop ();
  raise Not_found`,
  },

  'mark stack overflow': {
    source: `let leaf = ref 0
let rec down n = let r = ref leaf in if n = 0 then Gc.major () else down (n - 1); incr !r
let () = down 66`,
  },
};
