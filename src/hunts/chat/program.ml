(* A chat room. Guests come and go, and
   each sees what is said meanwhile. *)
type guest = {
  name : string;
  screen : Buffer.t;
  mutable online : bool;
}

let handlers = ref []

let subscribe f =
  handlers := f :: !handlers

let publish text =
  List.iter (fun f -> f text) !handlers

let show guest text =
  if guest.online then
    Buffer.add_string guest.screen text

let join name =
  let screen = Buffer.create 128 in
  let guest =
    { name; screen; online = true } in
  subscribe (fun text -> show guest text);
  guest

let delivered = ref 0

let leave guest =
  guest.online <- false;
  delivered :=
    !delivered + Buffer.length guest.screen

let room = Queue.create ()

let () =
  for n = 1 to 40 do
    let name = "guest" ^ string_of_int n in
    Queue.add (join name) room;
    publish (name ^ " says hello\n");
    if Queue.length room > 3 then
      leave (Queue.pop room);
    if n mod 10 = 0 then
      Printf.printf
        "%d joined, %d here, %d bytes\n"
        n (Queue.length room) !delivered
  done
