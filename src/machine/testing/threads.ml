let refused f = try f () with Sys_error why -> print_endline why
let lock = Mutex.create ()
let () =
  refused (fun () -> Mutex.unlock lock);
  Mutex.lock lock;
  refused (fun () -> Mutex.lock lock);
  Thread.join (Thread.create (fun () ->
    Printf.printf "%d %b\n" Thread.(id (self ())) (Mutex.try_lock lock);
    refused (fun () -> Mutex.unlock lock)) ());
  Gc.finalise (fun _ -> refused (fun () -> Mutex.lock lock)) (ref 0);
  Gc.full_major ();
  Mutex.unlock lock

let () =
  let channel = Event.new_channel () in
  let sender i = Thread.delay (0.2 *. float (2 - i)); Event.sync (Event.send channel (string_of_int i)) in
  let senders = List.init 3 (Thread.create sender) in
  List.iter (fun _ -> Gc.compact (); print_endline (Event.sync (Event.receive channel))) senders;
  List.iter Thread.join senders

let () =
  let queue = Queue.create () and filled = Condition.create () and sum = ref 0 in
  let take () =
    for _ = 1 to 30 do
      Mutex.lock lock;
      while Queue.is_empty queue do Condition.wait filled lock done;
      sum := List.fold_left ( + ) !sum (Queue.pop queue);
      Mutex.unlock lock
    done
  in
  let takers = List.init 2 (fun _ -> Thread.create take ()) in
  for i = 1 to 60 do
    Mutex.lock lock; Queue.push [i; i] queue; Condition.signal filled; Mutex.unlock lock;
    Thread.yield ()
  done;
  List.iter Thread.join takers;
  Printf.printf "%d\n%!" !sum;
  Thread.join (Thread.create failwith "in a thread")
