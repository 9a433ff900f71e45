(* The empty array is a block outside the heap, and its header is black. *)
let () = assert (Obj.raw_field (Obj.repr [||]) (-1) = 0x300n)

(* With a page table, the marker skips an address where there is no memory at all. *)
let holder = ref 0
let () =
  Gc.full_major ();
  Obj.set_raw_field (Obj.repr holder) 0 0x100n;
  Gc.full_major ();
  assert (Obj.raw_field (Obj.repr holder) 0 = 0x100n)

(* A field outside the heap is no root: a pointer kept in a bigarray's memory goes stale. *)
let () =
  let outside = Bigarray.(Array1.create nativeint c_layout 1) in
  let seen = Weak.create 1 in
  let store n =
    let cup = ref n in
    Weak.set seen 0 (Some cup);
    outside.{0} <- Obj.raw_field (Obj.repr (ref cup)) 0
  in
  store 1;
  Gc.minor ();
  assert (outside.{0} <> 0n && not (Weak.check seen 0))
