(** What C stubs do with memory outside the OCaml heap, without the C.

    Much of this is unsafe on purpose. Where the real runtime would corrupt its
    heap or crash, Camlscope says what happened. *)

val has_page_table : bool
(** [true] in OCaml 4.14's default runtime, and [false] without naked pointers. *)

val is_in_heap : 'a -> bool
(** Whether the value points into the minor or the major heap. *)

(** {1 Headers} *)

type colour = White | Blue | Black

val header : ?colour:colour -> wosize:int -> tag:int -> unit -> int
(** With the default colour, black, this is C's
    [Caml_out_of_heap_header(wosize, tag)]:
    [(wosize lsl 10) + (3 lsl 8) + tag]. *)

val header_of : 'a -> int
(** The word before a block. Raises [Invalid_argument] on an immediate. *)

(** {1 Static blocks}

    A static block is never moved or freed. If its header is black, the
    collector neither scans it nor writes to it. So a pointer from it into the
    heap is no root, and goes stale. *)

val static : ?colour:colour -> ?read_only:bool -> 'a -> 'a
(** A shallow copy of a block, outside the heap, with the same size and tag.
    Ordinary code can read it. Raises [Invalid_argument] on an immediate, a
    closure, a lazy value or a custom block. *)

val block : ?colour:colour -> ?read_only:bool -> tag:int -> Obj.t array -> Obj.t
(** A static block with these fields, under any tag from 0 to 255. *)

val set_field : 'a -> int -> 'b -> unit
(** Stores into a static block as C would, with no write barrier. Raises
    [Invalid_argument] if that is not a field of a static block. *)

(** {1 [malloc] and [free]} *)

type naked
(** The address itself. Safe only with a page table, and only until it is
    freed: that memory may then become part of the heap. *)

type tagged
(** The address with its low bit set, which the collector takes for an integer. *)

type abstract
(** The address inside an [Abstract_tag] block. [compare] and [Marshal] raise. *)

type custom
(** The address inside a custom block, which frees the memory when it is
    finalised, and speeds up the collector to match. Use this one. *)

type _ holder =
  | Naked : naked holder
  | Tagged : tagged holder
  | Abstract : abstract holder
  | Custom : custom holder

val malloc : 'p holder -> int -> 'p
(** That many bytes, zeroed. *)

val free : 'p holder -> 'p -> unit
(** Freeing, reading or writing memory that has been freed ends the run. *)

val address : 'p holder -> 'p -> int

val get : 'p holder -> 'p -> int -> char
val set : 'p holder -> 'p -> int -> char -> unit

val allocated_bytes : unit -> int
(** Bytes in static blocks, and from [malloc] and not yet freed. *)
