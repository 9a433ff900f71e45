module SM = Map.Make (String)
module IS = Set.Make (Int)
module Cache = struct
  let table : (int, string) Hashtbl.t = Hashtbl.create 4
  let put k = Hashtbl.replace table k (String.make 40 'x')
end
module Log : sig val add : string -> unit end = struct
  let lines = Queue.create ()
  let add s = Queue.add s lines
end
let env = ref SM.empty
let seen = ref IS.empty
let counter = let hist = ref [] in fun x -> hist := x :: !hist
let () =
  for i = 1 to 3 do
    Cache.put i; Log.add (String.make 80 'l'); counter (float i);
    env := SM.add (string_of_int i) (i, 'c') !env; seen := IS.add i !seen
  done;
  Gc.full_major ()

(* Measured from here on: a name, words on 64 and on 32 bits, and bytes outside the heap. *)
let show ?(outside = 0) name v =
  let narrow = Bytes.get_int32_be (Marshal.to_bytes v [ Marshal.Closures ]) 12 in
  Printf.printf "%s|%d|%ld|%d\n" name (Obj.reachable_words (Obj.repr v)) narrow outside
let captured f n = Obj.field (Obj.repr f) (2 + n)
let () =
  show "Cache.table" Cache.table;
  show "Log’s lines" (captured Log.add 0);
  show "env" env;
  show "seen" seen;
  show "counter’s hist" (captured counter 0)
