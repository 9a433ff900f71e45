(* Short enough to look at every step of: padding, a large block, a weak cell, a second domain that
   leaves pools and a finaliser behind, and a compaction. *)
type item = { id : int; name : string; a : int; b : int }

let keep = ref []
let weak = Weak.create 1
let big = ref (Array.make 30 0)

let fill first =
  for id = first to first + 6 do
    keep := { id; name = string_of_int id; a = 0; b = 1 } :: !keep
  done

let () =
  let other = Domain.spawn (fun () -> Gc.finalise ignore (ref 0); ignore (List.init 12 ref); List.init 3 ref) in
  Weak.set weak 0 (Some (ref 7));
  fill 1;
  let theirs = Domain.join other in
  fill 8;
  big := [||];
  keep := List.filter (fun { id } -> id mod 5 = 0) !keep;
  Gc.compact ();
  print_int (List.length !keep + List.length theirs)
