let all n work = List.map Domain.join (List.init n (fun i -> Domain.spawn (fun () -> work i)))
let show numbers = print_endline (String.concat " " (List.map string_of_int numbers))

let lock = Mutex.create ()
let items = ref []
let hits = Atomic.make (max_int - 60)
let own = Domain.DLS.new_key ~split_from_parent:(fun n -> n + 100) (fun () -> 0)
let () =
  show (all 3 (fun i ->
    for j = 1 to 20 do
      Mutex.protect lock (fun () -> items := (i * j) :: !items);
      Atomic.incr hits;
      Domain.DLS.(set own (get own + i));
      if j mod 7 = 0 then Gc.minor ()
    done;
    Domain.DLS.get own));
  show [List.fold_left ( + ) 0 !items; Atomic.get hits; Domain.DLS.get own]

let () =
  let turn = Semaphore.Binary.make false in
  let inner = Domain.spawn (fun () -> Semaphore.Binary.acquire turn; all 2 succ) in
  Semaphore.Binary.release turn;
  show (Domain.join inner);
  try ignore (all 1 (fun _ -> failwith "in a domain")) with Failure why -> print_endline why

(* An ended domain's finaliser is run by another. *)
let () =
  let ran = Atomic.make 0 in
  ignore (all 2 (fun _ -> Gc.finalise (fun _ -> Atomic.incr ran) (ref 0)));
  Gc.full_major ();
  Gc.full_major ();
  show [Atomic.get ran]
