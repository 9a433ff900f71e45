(* A print server. Jobs wait in a queue,
   and are printed as they came. *)
type job = { id : int; data : Bytes.t }

let size = 32
let slots = Array.make size None
let first = ref 0
let waiting = ref 0

let push job =
  if !waiting = size then
    failwith "the queue is full";
  let last = !first + !waiting in
  slots.(last mod size) <- Some job;
  incr waiting

let pop () =
  let job = Option.get slots.(!first) in
  slots.(!first) <- None;
  first := (!first + 1) mod size;
  decr waiting;
  job

let next_id = ref 0

let submit bytes =
  incr next_id;
  let data = Bytes.make bytes '.' in
  push { id = !next_id; data }

let printed = ref 0

let drain () =
  while !waiting > 0 do
    let { id; data } = pop () in
    let bytes = Bytes.length data in
    printed := !printed + bytes;
    if id mod 15 = 0 then
      Printf.printf "job %d: %d bytes\n"
        id !printed
  done

let () =
  (* The morning's labels come at once. *)
  for _ = 1 to 30 do submit 6 done;
  drain ();
  (* Then letters, two at a time. *)
  for n = 1 to 15 do
    submit (400 + n);
    submit (380 - n);
    drain ()
  done
