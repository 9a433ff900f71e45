(* The watched program's values, seen from the compiler's own heap. It has the interface that the
   toplevel's printer asks of Obj, and reads only the words that the printer looks at. *)

type block = { address : int; tag : int; size : int }
type t = Local of Obj.t | Block of block

(* The printer finds cycles by physical equality, so an address must always give the same value.
   Blocks move, so this holds for one reply only. *)
let seen : (int, t) Hashtbl.t = Hashtbl.create 64
let forget () = Hashtbl.reset seen
let repr x = Local (Obj.repr x)

let ask question =
  match List.map int_of_string (Host.ask question) with
  | [ address; tag; size ] ->
      if not (Hashtbl.mem seen address) then Hashtbl.add seen address (Block { address; tag; size });
      Hashtbl.find seen address
  | integer -> repr (List.hd integer)

let word_bytes = 8
let double_array_tag = Obj.double_array_tag
let is_block = function Local x -> Obj.is_block x | Block _ -> true
let tag = function Local x -> Obj.tag x | Block b -> b.tag
let size = function Local _ -> 0 | Block b -> b.size

(* Only Obj.magic can make a value that does not fit its type. *)
exception Ill_typed

let slot value index =
  match value with
  | Block b when index < b.size -> b.address + (index * word_bytes)
  | _ -> raise Ill_typed

let double_field value index =
  Int64.float_of_bits (Int64.of_string (List.hd (Host.ask (Float_at (slot value index)))))

let field value index =
  if tag value = double_array_tag then repr (double_field value index)
  else ask (Word_at (slot value index))

let contents address =
  match Host.ask (Contents_of address) with
  | [ "string"; length ] -> Obj.repr (really_input_string stdin (int_of_string length))
  | [ "int32"; n ] -> Obj.repr (Int32.of_string n)
  | [ "int64"; n ] -> Obj.repr (Int64.of_string n)
  | [ "nativeint"; n ] -> Obj.repr (Nativeint.of_string n)
  | _ -> raise Ill_typed

let obj value =
  Obj.obj
    (match value with
    | Local x -> x
    | Block b when b.tag = Obj.double_tag -> Obj.repr (double_field value 0)
    | Block b -> contents b.address)
