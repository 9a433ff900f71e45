(** Values that are known to be blocks, and so can be given a finaliser. The interface follows Jane
    Street's Core. *)

type +'a t = private 'a

val create : 'a -> 'a t option
(** [None] for an immediate such as an integer or a constant constructor, a float, a lazy value, an
    empty array, or a pointer that the page table knows to be outside the heap. *)

val create_exn : 'a -> 'a t
(** As [create].
    @raise Failure where [create] gives [None]. *)

val value : 'a t -> 'a
(** The value itself, not a copy. *)

val bytes : _ t -> int
(** The size of the block, header included, without the blocks that it points to. *)
