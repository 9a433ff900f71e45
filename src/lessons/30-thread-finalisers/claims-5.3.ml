(* A finaliser runs in the thread that collects, and its exception lands there. *)
let () =
  let lock = Mutex.create () in
  let runner = ref (-1) and refusal = ref "" in
  let log _ =
    runner := Thread.id (Thread.self ());
    Mutex.lock lock
  in
  let work () =
    Mutex.lock lock;
    (try Gc.full_major () with Sys_error message -> refusal := message);
    Mutex.unlock lock
  in
  Gc.finalise log (String.make 3 'z');
  let worker = Thread.create work () in
  Thread.join worker;
  assert (!runner = Thread.id worker);
  assert (!refusal = "Mutex.lock: Resource deadlock avoided")
