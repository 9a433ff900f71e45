(* Usage: program SECONDS NUMBER,NUMBER,…
   For each loop that is named, prints its number and the least CPU time that a turn took, in
   nanoseconds. The turns are done in batches that are long enough to hold several collections. *)
let batch_seconds = 0.002 and least_batches = 3

(* A slow loop may take this many times its seconds, to do the turns that get it compiled. *)
let least_turns = 20_000 and patience = 8.

let time_loops (loops : (int -> unit) array) =
  let budget = float_of_string Sys.argv.(1) in
  let sizes = Array.make (Array.length loops) 1 in
  let time number =
    let began = Sys.time () and turns_done = ref 0 and best = ref infinity and batches = ref 0 in
    let allowed () = if !turns_done < least_turns then patience *. budget else budget in
    while !batches < least_batches || Sys.time () -. began < allowed () do
      let turns = sizes.(number) and start = Sys.time () in
      loops.(number) turns;
      let seconds = Sys.time () -. start in
      turns_done := !turns_done + turns;
      if seconds < batch_seconds then sizes.(number) <- 2 * turns
      else begin
        incr batches;
        best := Float.min !best (seconds /. float turns)
      end
    done;
    Printf.printf "%d %.2f\n%!" number (!best *. 1e9)
  in
  List.iter (fun text -> time (int_of_string text)) (String.split_on_char ',' Sys.argv.(2))
