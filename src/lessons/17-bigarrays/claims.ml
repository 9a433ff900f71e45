open Bigarray

let make n = Array1.create char c_layout n

(* A bigarray is a custom block of seven words, whatever it holds. *)
let photo = make 4000
let () = assert (Obj.tag (Obj.repr photo) = Obj.custom_tag)
let () = assert (Obj.reachable_words (Obj.repr photo) = 7)

(* A part shares the memory of the whole. *)
let () =
  (Array1.sub photo 0 8).{3} <- 'x';
  assert (photo.{3} = 'x')

let cycles_for bytes custom_major_ratio =
  Gc.set { (Gc.get ()) with custom_major_ratio };
  Gc.full_major ();
  let before = (Gc.quick_stat ()).major_collections in
  for _ = 1 to 200 do ignore (make bytes) done;
  (Gc.quick_stat ()).major_collections - before

(* The same few words of heap drive the collector when they hold much, at the rate that is set. *)
let () = assert (cycles_for 8 44 = 0)
let () = assert (cycles_for 100_000 44 > cycles_for 100_000 1000)
