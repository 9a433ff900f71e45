(* One of each kind of block and root, with garbage between them, and then a collection. *)
type tree = Leaf | Node of tree * int * tree
let litter () = ignore (Sys.opaque_identity (ref 0))
let shared = litter (); Node (Leaf, Sys.opaque_identity 1, Leaf)
let tree = litter (); Node (shared, 2, shared)
let odd =
  let zero = Sys.opaque_identity (ref 0) in
  let rec even n = n = !zero || odd (n - 1) and odd n = n <> !zero && even (n - 1) in
  odd
let text = litter (); String.make 9 'x'
let forced = lazy (ref text)
let () = ignore (Lazy.force forced)
let numbers = litter (); Bigarray.(Array1.create int c_layout 1)
let weak = Weak.create 2
let entry = Ephemeron.K1.create ()
let cut = Array.make 4 tree
let setup () =
  Obj.truncate (Obj.repr cut) 1;
  Weak.set weak 0 (Some tree);
  Weak.set weak 1 (Some (Node (Leaf, Sys.opaque_identity 3, Leaf)));
  Ephemeron.K1.set_key entry shared;
  Ephemeron.K1.set_data entry (ref (Some text));
  ignore (Bigarray.(Array1.create int c_layout 2));
  Gc.finalise ignore tree;
  Gc.finalise (fun r -> print_int !(!r)) (ref (ref 4));
  Gc.finalise_last (fun () -> print_string text) (ref 5)
let rec nest n =
  let mine = ref n in
  if n = 0 then Gc.major () else nest (n - 1);
  print_int !mine
let () = setup (); nest 1; print_string (string_of_bool (odd 3))
