type stats = { mutable latencies : float list; mutable count : int }
type state = { stats : stats; sessions : (int, string) Hashtbl.t }
type server = { name : string; state : state; mutable log : string list }
let server = { name = "s"; state = { stats = { latencies = []; count = 0 }; sessions = Hashtbl.create 1 }; log = [] }
let current = ref { latencies = List.init 7 float; count = 0 }
type node = { label : string; mutable next : node }
let rec ring = { label = String.make 30 'r'; next = { label = "other"; next = ring } }
let raw = (String.make 7 'a', String.make 8 'b', 1.5, [| 1.; 2.; 3. |], 1l, 2L, 3n)
let () =
  for i = 1 to 6 do
    server.log <- String.make 50 'l' :: server.log;
    server.state.stats.latencies <- float i :: server.state.stats.latencies;
    Hashtbl.add server.state.sessions i "open"
  done

(* Measured from here on: a name, words on 64 and on 32 bits, and bytes outside the heap. *)
let show ?(outside = 0) name v =
  let narrow = Bytes.get_int32_be (Marshal.to_bytes v [ Marshal.Closures ]) 12 in
  Printf.printf "%s|%d|%ld|%d\n" name (Obj.reachable_words (Obj.repr v)) narrow outside
let () =
  show "server" server;
  show "server.log" server.log;
  show "server.state.sessions" server.state.sessions;
  show "server.state.stats.latencies" server.state.stats.latencies;
  show "current" current;
  show "!current.latencies" !current.latencies;
  show "ring" ring;
  show "ring.label" ring.label;
  show "raw" raw
