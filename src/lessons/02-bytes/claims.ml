let word index bytes = Obj.raw_field (Obj.repr bytes) index

(* The last byte counts the zeros before it, and eight bytes need a second word. *)
let () = assert (word 0 (Bytes.make 3 'a') = 0x0400000000616161n)
let () = assert (Obj.size (Obj.repr (Bytes.make 8 'b')) = 2)
let () = assert (word 1 (Bytes.make 8 'b') = 0x0700000000000000n)

(* Every string is followed by a zero. *)
let () =
  for length = 0 to 16 do
    assert (Bytes.unsafe_get (Bytes.make length 'a') length = '\000')
  done

(* One conversion copies, and the other shares. *)
let b = Bytes.make 4 '.'
let () = assert (Obj.repr (Bytes.to_string b) != Obj.repr b)
let () = assert (Obj.repr (Bytes.unsafe_to_string b) == Obj.repr b)

(* The euro takes three bytes in UTF-8 and two in UTF-16. *)
let () = assert (Bytes.set_utf_8_uchar b 0 (Uchar.of_int 0x20AC) = 3)
let () = assert (Bytes.set_utf_16be_uchar b 0 (Uchar.of_int 0x20AC) = 2)
