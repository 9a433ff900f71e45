type t = No | Key of int | Note of t

let held = Array.init 4 (fun n -> Key n)
let weak = Weak.create 4
let () = Array.iteri (fun i key -> Weak.set weak i (Some key)) held
let eph = Ephemeron.K1.make held.(2) (Note held.(2))
let imitation : t Weak.t * t = (Weak.create 1, Note held.(3))

(* While its key is held, the ephemeron keeps its data. *)
let () = Gc.full_major ()
let () = assert (Ephemeron.K1.query eph held.(2) <> None)

(* A weak pointer keeps nothing, and nor does data that points back to its key. A pair does. *)
let () = Array.fill held 1 3 No
let () = Gc.full_major ()
let () = assert (List.init 4 (Weak.check weak) = [ true; false; false; true ])
let () = ignore (Sys.opaque_identity (eph, imitation))
