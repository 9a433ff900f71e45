(* A greenhouse monitor. Its thermometer
   gives a reading every minute. *)
type reading = { minute : int; temp : int }

type feed = Next of reading * feed Lazy.t

let rec sensor minute temp =
  let rise = (minute * minute mod 7) - 2 in
  let later = minute + 1 in
  Next
    ( { minute; temp },
      lazy (sensor later (temp + rise)) )

let current (Next (reading, _)) = reading
let rest (Next (_, more)) = Lazy.force more

type monitor = {
  start : feed;
  mutable now : feed;
  mutable highest : int;
}

let watch feed =
  { start = feed; now = feed; highest = 0 }

let tick m =
  m.now <- rest m.now;
  let { temp; _ } = current m.now in
  m.highest <- max m.highest temp

let report m =
  let first = current m.start in
  let last = current m.now in
  Printf.printf "%d min: %+d, highest %d\n"
    (last.minute - first.minute)
    (last.temp - first.temp)
    m.highest

let monitor = watch (sensor 480 18)

let () =
  for _ = 1 to 4 do
    for _ = 1 to 45 do
      tick monitor
    done;
    report monitor
  done
