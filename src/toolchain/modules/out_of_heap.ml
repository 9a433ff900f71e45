external page_table : unit -> bool = "camlscope_has_page_table"
external is_in_heap : 'a -> bool = "camlscope_is_in_heap"
external header_of : 'a -> int = "camlscope_header"
external copy_out : Obj.t -> int -> int -> bool -> Obj.t = "camlscope_static_block"
external set_field : 'a -> int -> 'b -> unit = "camlscope_static_set_field"

let has_page_table = page_table ()

type colour = White | Blue | Black

let colour_bits = function White -> 0 | Blue -> 2 | Black -> 3

let header ?(colour = Black) ~wosize ~tag () =
  (wosize lsl 10) + (colour_bits colour lsl 8) + tag

let static ?(colour = Black) ?(read_only = false) value =
  let source = Obj.repr value in
  if Obj.is_int source then invalid_arg "Out_of_heap.static";
  let tag = header_of source land 0xff in
  if (tag >= Obj.lazy_tag && tag <= Obj.forward_tag) || tag = Obj.custom_tag then
    invalid_arg "Out_of_heap.static";
  Obj.obj (copy_out source tag (colour_bits colour) read_only)

let block ?(colour = Black) ?(read_only = false) ~tag (fields : Obj.t array) =
  if tag < 0 || tag > 255 then invalid_arg "Out_of_heap.block";
  copy_out (Obj.repr fields) tag (colour_bits colour) read_only

type naked
type tagged
type abstract
type custom

type _ holder =
  | Naked : naked holder
  | Tagged : tagged holder
  | Abstract : abstract holder
  | Custom : custom holder

external malloc : 'p holder -> int -> 'p = "camlscope_malloc"
external free : 'p holder -> 'p -> unit = "camlscope_free"
external address : 'p holder -> 'p -> int = "camlscope_address"
external get : 'p holder -> 'p -> int -> char = "camlscope_get_byte"
external set : 'p holder -> 'p -> int -> char -> unit = "camlscope_set_byte"
external allocated_bytes : unit -> int = "camlscope_allocated_bytes"
