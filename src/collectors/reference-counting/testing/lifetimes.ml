(* Whatever the collector, a full collection finds these blocks dead and no others. *)
let say = print_endline
let show name condition = Printf.printf "%s: %b\n" name condition
let fresh n = Sys.opaque_identity (ref n)

type chain = End | Link of int * chain

(* Values that die together are finalised together, the latest registered first. *)
let () =
  let name = function Link (n, _) -> Printf.printf "link %d\n" n | End -> () in
  let link n rest =
    let made = Link (n, rest) in
    Gc.finalise name made;
    made
  in
  let holder = ref (link 1 (link 2 (link 3 (link 4 End)))) in
  holder := End;
  Gc.full_major ()

(* A value that its finaliser stores keeps its weak cell, and is not gone for good. *)
let () =
  let weak = Weak.create 1 and saved = ref None in
  let make () =
    let value = fresh 7 in
    Weak.set weak 0 (Some value);
    Gc.finalise_last (fun () -> say "gone for good") value;
    Gc.finalise (fun back -> saved := Some back) value
  in
  make ();
  Gc.full_major ();
  show "resurrected" (!saved = Some (ref 7) && Weak.check weak 0);
  saved := None;
  Gc.full_major ();
  show "still there" (Weak.check weak 0)

(* One block in many cells, some of them overwritten, copied, or dead before it is. *)
let () =
  let weak = Weak.create 5 and holder = ref (Some (fresh 1)) and other = fresh 2 in
  Weak.fill weak 0 3 !holder;
  Weak.set (Weak.create 1) 0 !holder;
  Weak.set weak 1 (Some other);
  Weak.blit weak 1 weak 3 2;
  Gc.full_major ();
  holder := None;
  Gc.full_major ();
  for i = 0 to 4 do show "cell" (Weak.check weak i) done;
  ignore (Sys.opaque_identity other)

(* An ephemeron's data is the key of the next. *)
let () =
  let module E = Ephemeron.K1 in
  let first = E.create () and second = E.create () and holder = ref (fresh 0) in
  let make () =
    let middle = fresh 1 in
    E.set_key first !holder;
    E.set_data first middle;
    E.set_key second middle;
    E.set_data second (fresh 2)
  in
  make ();
  Gc.full_major ();
  show "data" (E.check_data second);
  holder := fresh 3;
  Gc.full_major ();
  show "data" (E.check_data second)

(* More pointers to one block than its header can count. *)
let () =
  let weak = Weak.create 1 in
  let table = Array.make 70_000 (Some (fresh 0)) in
  Weak.set weak 0 (Some table.(0));
  Array.fill table 1 69_999 None;
  Gc.full_major ();
  show "one pointer left" (Weak.check weak 0);
  table.(0) <- None;
  Gc.full_major ();
  show "none left" (Weak.check weak 0)

(* Blocks that are cut short, unmarshalled, or filled in later. *)
let () =
  let weak = Weak.create 2 in
  let table = Array.init 3 fresh in
  Weak.set weak 0 (Some table.(0));
  Weak.set weak 1 (Some table.(2));
  (Obj.truncate [@alert "-deprecated"]) (Obj.repr table) 2;
  let copy : int ref array = Marshal.from_string (Marshal.to_string [| table.(1); table.(1) |] []) 0 in
  let rec ones = copy :: ones in
  let later = lazy (fresh 5) in
  ignore (Lazy.force later);
  Gc.full_major ();
  show "kept" (Weak.check weak 0);
  show "cut off" (Weak.check weak 1);
  show "shared" (copy.(0) == copy.(1) && List.nth ones 3 == copy && !(Lazy.force later) = 5);
  ignore (Sys.opaque_identity table)
