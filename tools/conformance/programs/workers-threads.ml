(* What workers have with the threads library. *)

let in_thread : spawn = fun task ->
  let result = ref None in
  let thread = Thread.create (fun () -> result := Some (task ())) () in
  fun () -> Thread.join thread; Option.get !result

(* Which sender is heard first is up to the schedule, so only the sum is noted. *)
let gather w ~items size =
  let channels = [ Event.new_channel (); Event.new_channel () ] in
  let send channel w = repeat items (fun () -> Event.sync (Event.send channel (seal (fresh w size)))) in
  let heard sealed = inspect sealed; sealed.weight in
  together w
    (List.map (fun channel -> (in_thread, send channel)) channels)
    (fun w ->
      let sum = ref 0 in
      repeat (2 * items) (fun () ->
          sum := !sum + Event.select (List.map (fun c -> Event.wrap (Event.receive c) heard) channels));
      note w !sum)
