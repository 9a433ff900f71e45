type 'a t = 'a

(* The compiler may unbox or copy a float, and the collector may skip over a forced lazy value, so
   neither has a moment of death. *)
let tags_without_identity =
  Obj.[ int_tag; unaligned_tag; out_of_heap_tag; double_tag; lazy_tag; forward_tag ]

let is_heap_block value =
  let repr = Obj.repr value in
  (* Blocks of size zero are shared constants that lie outside the heap. *)
  (not (List.mem (Obj.tag repr) tags_without_identity)) && Obj.size repr > 0

let create value = if is_heap_block value then Some value else None

let create_exn value =
  if is_heap_block value then value
  else failwith "Heap_block.create_exn: the value is not a block of the heap"

let value block = block
let bytes block = (Obj.size (Obj.repr block) + 1) * (Sys.word_size / 8)
