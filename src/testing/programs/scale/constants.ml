(* Constants and the library's own data, under every primitive that asks where a block is. *)
type shape = Dot | Ring of float | Box of string * int list

let tail = [2; 3]
let nested = (Box ("lid", [1; 2]), [Ring 1.5; Dot], 7L, "text")
let words x = Obj.reachable_words (Obj.repr x)
let tries f = match f () with () -> "ok" | exception Invalid_argument _ -> "refused"

let () =
  Printf.printf "%d %d %d %d\n" (words nested) (words (ref 1 :: [], tail, tail)) (words "a string")
    (words 1.5);
  Printf.printf "%d %d %d %d\n" (words [||]) (words Not_found) (words stdout) (words List.length);
  Printf.printf "%d %d\n" (words Sys.os_type) (words (Sys.opaque_identity 1 :: tail))

let () =
  let never _ = print_endline "a constant was collected" in
  List.iter (fun f -> print_string (tries f ^ " "))
    [ (fun () -> Gc.finalise never nested); (fun () -> Gc.finalise_last never tail);
      (fun () -> Gc.finalise never "literal"); (fun () -> Gc.finalise never stdout);
      (fun () -> Gc.finalise never List.length); (fun () -> Gc.finalise never Not_found);
      (fun () -> Gc.finalise never 1.5); (fun () -> Gc.finalise never [||]);
      (fun () -> Gc.finalise never Dot) ];
  print_newline ()

let weak = Weak.create 2
let pair = Ephemeron.K1.create ()

let () =
  Weak.set weak 0 (Some tail);
  Weak.set weak 1 (Some (List.init 2 succ));
  Ephemeron.K1.set_key pair tail;
  Ephemeron.K1.set_data pair (ref 5);
  Gc.full_major ();
  Gc.compact ();
  Printf.printf "%b %b %b\n" (Weak.check weak 0) (Weak.check weak 1) (Ephemeron.K1.check_data pair);
  Printf.printf "%b %b\n" (Option.get (Weak.get weak 0) == tail)
    (Option.get (Weak.get_copy weak 0) == tail)

let () =
  let text = Marshal.to_string (nested, tail, tail) [] in
  let copy, left, right = (Marshal.from_string text 0 : _ * int list * int list) in
  print_endline (Digest.to_hex (Digest.string text));
  Printf.printf "%b %b %d %d\n" (copy = nested) (left == right) (words copy) (compare tail [2; 4]);
  Printf.printf "%d %d\n" (Hashtbl.hash nested) (Hashtbl.hash copy);
  Printf.printf "%d %d %d\n" (Obj.tag (Obj.repr "s")) (Obj.tag (Obj.repr 1.5))
    (Obj.tag (Obj.repr (Array.make 2 1.5)))
