module Outer = struct
  module Inner = struct
    module Deepest = struct let grid = Array.make 70 0 end
    let names = List.init 5 string_of_int
  end
  module Sealed : sig val push : int -> unit val pop : unit -> int end = struct
    let stack = Stack.create ()
    let push x = Stack.push x stack
    let pop () = Stack.pop stack
  end
  let fresh = let issued = Array.make 33 0 in fun () -> issued.(0)
end
module Pool (N : sig val size : int end) = struct
  let slots = Array.make N.size 0
  let first () = slots.(0)
end
module Small = Pool (struct let size = 11 end)
module Large : sig val first : unit -> int end = Pool (struct let size = 120 end)
include Pool (struct let size = 44 end)
module Extended = struct include Pool (struct let size = 55 end) let extra = 1 end
module type STORE = sig val items : int array val count : unit -> int end
let store n : (module STORE) =
  (module struct
    let items = Array.make n 0
    let tally = Array.make (n + 2) 0
    let count () = tally.(0)
  end)
let packed = store 80
module Unpacked = (val store 24)
open struct let secret = Array.make 18 0 end
module Table = Hashtbl.Make (struct type t = int let equal = ( = ) let hash x = x end)
let table = Table.create 1
module rec Even : sig val seen : int array val test : int -> bool end = struct
  let seen = Array.make 8 0
  let test n = n = 0 || Odd.test (n - 1)
end
and Odd : sig val test : int -> bool end = struct let test n = n <> 0 && Even.test (n - 1) end
exception Full of int
class counter = object val mutable n = 0 method get = n end
let peek () = secret.(0)
let () = Outer.Sealed.push 1; Outer.Sealed.push 2; Table.add table 1 2; Gc.full_major ()

(* Measured from here on: a name, words on 64 and on 32 bits, and bytes outside the heap. *)
let show ?(outside = 0) name v =
  let narrow = Bytes.get_int32_be (Marshal.to_bytes v [ Marshal.Closures ]) 12 in
  Printf.printf "%s|%d|%ld|%d\n" name (Obj.reachable_words (Obj.repr v)) narrow outside
let captured f n = Obj.field (Obj.repr f) (2 + n)
let () =
  let module Packed = (val packed) in
  show "Outer.Inner.Deepest.grid" Outer.Inner.Deepest.grid;
  show "Outer.Inner.names" Outer.Inner.names;
  show "Outer.Sealed’s stack" (captured Outer.Sealed.push 0);
  show "Outer.fresh’s issued" (captured Outer.fresh 0);
  show "Small.slots" Small.slots;
  show "Large’s slots" (captured Large.first 0);
  show "slots" slots;
  show "Extended.slots" Extended.slots;
  show "packed.items" Packed.items;
  show "packed’s tally" (captured Packed.count 0);
  show "Unpacked.items" Unpacked.items;
  show "Unpacked’s tally" (captured Unpacked.count 0);
  show "peek’s secret" secret;
  show "table" table;
  show "Even.seen" Even.seen
