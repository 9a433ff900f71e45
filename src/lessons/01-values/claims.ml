type shape = Dot | Box of int | Ring of int

let n = Sys.opaque_identity 21
let tag v = Obj.tag (Obj.repr v)
let size v = Obj.size (Obj.repr v)

(* An integer is stored as 2n + 1, and a constant constructor is an integer. *)
let () = assert (Obj.raw_field (Obj.repr (n, n)) 0 = 0x2bn)
let () = assert ((Obj.magic Dot : int) = 0)

(* The tag tells constructors apart. The header has the size above 2 + 8 bits. *)
let () = assert (tag (Box n) = 0 && tag (Ring n) = 1)
let () = assert (Nativeint.to_int (Obj.raw_field (Obj.repr (Ring n)) (-1)) land lnot 0x300 = 1025)

(* A float has a block, an array of floats is flat, and a triple of them is not. *)
let half = float n /. 2.
let () = assert (tag half = 253 && size half = 1 && Obj.no_scan_tag = 251)
let () = assert (tag [| half; half; half |] = 254 && size [| half; half; half |] = 3)
let () = assert (tag (half, half, half) = 0)

(* A closure holds its code, its layout and its copy of n. *)
let add_n x = x + n
let () = assert (tag add_n = 247 && size add_n = 3)
let () = assert (Obj.obj (Obj.field (Obj.repr add_n) 2) = 21)
