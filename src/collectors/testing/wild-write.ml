(* Frees every other one of some old blocks, writes through their stale addresses, and goes on.
   Arguments: the size of the blocks, the field to write, where it is to lead, and what comes next. *)
let size = int_of_string Sys.argv.(1)
let field = int_of_string Sys.argv.(2)
let count = 40
let () = Gc.set { (Gc.get ()) with max_overhead = 1_000_000 }

let blocks = Array.init (2 * count) (fun i -> Array.make size i)
let () = Gc.full_major ()
let stale = Array.init count (fun i -> Obj.raw_field (Obj.repr blocks) (2 * i))
let hidden = Obj.new_block Obj.abstract_tag 1

let target = match Sys.argv.(3) with
  | "itself" -> Some (fun i -> i)
  | "pair" -> Some (fun i -> i lxor 1)
  | _ -> None
let next = Sys.argv.(4)

let () =
  for i = 0 to count - 1 do blocks.(2 * i) <- [||] done;
  Gc.full_major ();
  Option.iter (fun target ->
    for i = 0 to count - 1 do
      Obj.set_raw_field hidden 0 stale.(i);
      Obj.set_raw_field (Obj.field hidden 0) field stale.(target i)
    done) target;
  if next = "free" then (Array.fill blocks 0 (2 * count) [||]; Gc.full_major ());
  let kept = List.init 3000 (fun i -> Array.make (size + i mod 3 * 7) i) in
  Gc.minor ();
  List.iter (fun n -> ignore (Sys.opaque_identity (Array.make n 0))) [ 300; 2_000_000 ];
  Gc.compact ();
  print_int (List.length kept + Array.length blocks)
