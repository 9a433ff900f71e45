(** [Gc] in the style of Jane Street's Core. Everything in [Gc] is here too. *)

(* Gc deprecates assigning to the fields of [control], but [Control.t] must keep them mutable. *)
[@@@alert "-deprecated"]

include module type of struct
  include Gc
end

module Stat : sig
  type t = Gc.stat = {
    minor_words : float;
    promoted_words : float;
    major_words : float;
    minor_collections : int;
    major_collections : int;
    heap_words : int;
    heap_chunks : int;
    live_words : int;
    live_blocks : int;
    free_words : int;
    free_blocks : int;
    largest_free : int;
    fragments : int;
    compactions : int;
    top_heap_words : int;
    stack_size : int;
    forced_major_collections : int;
  }

  val minor_words : t -> float
  val promoted_words : t -> float
  val major_words : t -> float
  val minor_collections : t -> int
  val major_collections : t -> int
  val heap_words : t -> int
  val heap_chunks : t -> int
  val live_words : t -> int
  val live_blocks : t -> int
  val free_words : t -> int
  val free_blocks : t -> int
  val largest_free : t -> int
  val fragments : t -> int
  val compactions : t -> int
  val top_heap_words : t -> int
  val stack_size : t -> int
  val forced_major_collections : t -> int
end

module Control : sig
  type t = Gc.control = {
    mutable minor_heap_size : int;
    mutable major_heap_increment : int;
    mutable space_overhead : int;
    mutable verbose : int;
    mutable max_overhead : int;
    mutable stack_limit : int;
    mutable allocation_policy : int;
    window_size : int;
    custom_major_ratio : int;
    custom_minor_ratio : int;
    custom_minor_max_size : int;
  }

  val minor_heap_size : t -> int
  val major_heap_increment : t -> int
  val space_overhead : t -> int
  val verbose : t -> int
  val max_overhead : t -> int
  val stack_limit : t -> int
  val allocation_policy : t -> int
  val window_size : t -> int
  val custom_major_ratio : t -> int
  val custom_minor_ratio : t -> int
  val custom_minor_max_size : t -> int
end

val add_finalizer : 'a Heap_block.t -> ('a Heap_block.t -> unit) -> unit
(** [add_finalizer block f] calls [f block] once, some time after [block] becomes unreachable. If
    [f] itself refers to [block], that time never comes. The rules are those of [Gc.finalise], but
    for static data, such as a constant at classroom scale: it is accepted, and never dies. *)

val add_finalizer_exn : 'a -> ('a -> unit) -> unit
(** As [add_finalizer], for a value that may not be a block.
    @raise Failure if [Heap_block.create] refuses the value. *)

val tune :
  ?logger:(string -> unit) ->
  ?minor_heap_size:int ->
  ?major_heap_increment:int ->
  ?space_overhead:int ->
  ?verbose:int ->
  ?max_overhead:int ->
  ?stack_limit:int ->
  ?allocation_policy:int ->
  unit ->
  unit
(** Changes the parameters that are given, and no others. For each, [logger] gets one line, such as
    ["Gc.Control.space_overhead: 120 -> 200"], with the old value and the one asked for. *)
