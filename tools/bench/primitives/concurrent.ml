(* What the loops about threads work on. *)
let mutex = Mutex.create () and condition = Condition.create ()

(* Two threads hand a token to and fro, ten times. *)
let take_turns () =
  let turn = ref 0 in
  let play me =
    for _ = 1 to 10 do
      Mutex.lock mutex;
      while !turn <> me do Condition.wait condition mutex done;
      turn := 1 - me;
      Condition.signal condition;
      Mutex.unlock mutex
    done
  in
  let other = Thread.create play 1 in
  play 0;
  Thread.join other
