(* Gc deprecates assigning to the fields of [control], but [Control.t] must keep them mutable. *)
[@@@alert "-deprecated"]

include Gc

module Stat = struct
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

  let minor_words t = t.minor_words
  let promoted_words t = t.promoted_words
  let major_words t = t.major_words
  let minor_collections t = t.minor_collections
  let major_collections t = t.major_collections
  let heap_words t = t.heap_words
  let heap_chunks t = t.heap_chunks
  let live_words t = t.live_words
  let live_blocks t = t.live_blocks
  let free_words t = t.free_words
  let free_blocks t = t.free_blocks
  let largest_free t = t.largest_free
  let fragments t = t.fragments
  let compactions t = t.compactions
  let top_heap_words t = t.top_heap_words
  let stack_size t = t.stack_size
  let forced_major_collections t = t.forced_major_collections
end

module Control = struct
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

  let minor_heap_size t = t.minor_heap_size
  let major_heap_increment t = t.major_heap_increment
  let space_overhead t = t.space_overhead
  let verbose t = t.verbose
  let max_overhead t = t.max_overhead
  let stack_limit t = t.stack_limit
  let allocation_policy t = t.allocation_policy
  let window_size t = t.window_size
  let custom_major_ratio t = t.custom_major_ratio
  let custom_minor_ratio t = t.custom_minor_ratio
  let custom_minor_max_size t = t.custom_minor_max_size
end

(* The only blocks that [Gc.finalise] can still refuse are static data, which never dies. *)
let add_finalizer block f = try Gc.finalise f block with Invalid_argument _ -> ()

let add_finalizer_exn value f =
  add_finalizer (Heap_block.create_exn value) (fun block -> f (Heap_block.value block))

let tune ?logger ?minor_heap_size ?major_heap_increment ?space_overhead ?verbose ?max_overhead
    ?stack_limit ?allocation_policy () =
  let choose name old = function
    | None -> old
    | Some wanted ->
        let tell log = log (Printf.sprintf "Gc.Control.%s: %d -> %d" name old wanted) in
        Option.iter tell logger;
        wanted
  in
  let old = Gc.get () in
  (* One binding each, since a record's fields are evaluated in no promised order. *)
  let minor_heap_size = choose "minor_heap_size" old.minor_heap_size minor_heap_size in
  let major_heap_increment =
    choose "major_heap_increment" old.major_heap_increment major_heap_increment
  in
  let space_overhead = choose "space_overhead" old.space_overhead space_overhead in
  let verbose = choose "verbose" old.verbose verbose in
  let max_overhead = choose "max_overhead" old.max_overhead max_overhead in
  let stack_limit = choose "stack_limit" old.stack_limit stack_limit in
  let allocation_policy = choose "allocation_policy" old.allocation_policy allocation_policy in
  Gc.set
    {
      old with
      minor_heap_size;
      major_heap_increment;
      space_overhead;
      verbose;
      max_overhead;
      stack_limit;
      allocation_policy;
    }
