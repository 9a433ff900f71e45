type account = { lock : Mutex.t; mutable cash : int }
let savings = { lock = Mutex.create (); cash = 1 }
let till = Mutex.create ()
let permit = Semaphore.Binary.make false
let pay () = Mutex.lock savings.lock; savings.cash <- 5; Thread.yield ();
  Mutex.lock till
let count () = Mutex.lock till; Thread.delay 0.01;
  Mutex.lock savings.lock
let wait _ = Semaphore.Binary.acquire permit
let payer = Thread.create pay ()
let others = [ Thread.create count () ]
let () = Gc.finalise wait (ref 0)
let () = ignore (Thread.create Gc.full_major ())
let () = Thread.join payer
