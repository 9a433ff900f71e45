(* A news site. Two articles come out each
   day, and readers want the last four. *)
type page = {
  title : string;
  html : string;
}

let cache : (int, page) Hashtbl.t =
  Hashtbl.create 16

let renders = ref 0
let sent = ref 0

(* Slow: it asks the database. *)
let render id =
  incr renders;
  let title = "No. " ^ string_of_int id in
  let size = 120 + (id mod 5 * 8) in
  let text = String.make size 'x' in
  { title; html = title ^ "<p>" ^ text }

let order = Queue.create ()

let page_for id =
  match Hashtbl.find_opt cache id with
  | Some page -> page
  | None ->
    let page = render id in
    Hashtbl.add cache id page;
    Queue.add id order;
    if Queue.length order > 8 then
      Hashtbl.remove cache (Queue.pop order);
    page

let serve id =
  let page = page_for id in
  sent := !sent + String.length page.html

let () =
  for day = 1 to 28 do
    let newest = (2 * day) + 2 in
    for reader = 0 to 5 do
      serve (newest - (reader mod 4))
    done;
    if day mod 7 = 0 then
      Printf.printf
        "day %d: %d renders, %d bytes\n"
        day !renders !sent
  done
