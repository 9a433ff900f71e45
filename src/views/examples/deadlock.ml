(* Each thread takes one lock, and then
   waits for the other's. *)
let left = Mutex.create ()
let right = Mutex.create ()
let holding = ref 0

let dine (first, second) =
  Mutex.lock first;
  incr holding;
  while !holding < 2 do
    Thread.yield ()
  done;
  Mutex.lock second;
  print_endline "Dinner"

let a = Thread.create dine (left, right)
let b = Thread.create dine (right, left)
let () = Thread.join a; Thread.join b
