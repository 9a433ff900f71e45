(* Usage: program SECONDS NUMBER,NUMBER,…
   For each loop that is named, prints its number and the least CPU time that a turn took, in
   nanoseconds. The turns are done in batches that are long enough to hold several collections. *)
let batch_seconds = 0.002 and least_batches = 3

let time_loops (loops : (int -> unit) array) =
  let budget = float_of_string Sys.argv.(1) in
  let sizes = Array.make (Array.length loops) 1 in
  let time number =
    let deadline = Sys.time () +. budget and best = ref infinity and batches = ref 0 in
    while !batches < least_batches || Sys.time () < deadline do
      let turns = sizes.(number) and start = Sys.time () in
      loops.(number) turns;
      let seconds = Sys.time () -. start in
      if seconds < batch_seconds then sizes.(number) <- 2 * turns
      else begin
        incr batches;
        best := Float.min !best (seconds /. float turns)
      end
    done;
    Printf.printf "%d %.2f\n%!" number (!best *. 1e9)
  in
  List.iter (fun text -> time (int_of_string text)) (String.split_on_char ',' Sys.argv.(2))
