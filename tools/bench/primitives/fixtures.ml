(* What the loops work on. A loop also has its own counter, [i]. *)
let x = 12.3456789 and y = 0.7182818
let int32 = 123456789l and int64 = 0x1234_5678_9abc_def1L and small_int64 = 1_000_003L
let word = "collector" and other_word = "collected"
let line = "The minor heap is emptied by copying what is alive to the major\n"
let page = String.make 1000 'a' and other_page = String.make 1000 'a'
let buffer = Bytes.create 2000
let pair = (7, word) and other_pair = (7, other_word)
let some_pair = Some pair
let list = List.init 50 Fun.id and other_list = List.init 50 Fun.id

type tree = Leaf | Node of tree * string * int * tree

let rec grow depth =
  if depth = 0 then Leaf else Node (grow (depth - 1), string_of_int depth, depth * 50, grow (depth - 1))

let tree = grow 9
let marshalled_pair = Marshal.to_string pair [] and marshalled_tree = Marshal.to_string tree []
let few = Array.make 4 0 and ints = Array.make 1000 0 and spare = Array.make 1000 0
let words = Array.init 1000 string_of_int and floats = Array.make 1000 x
let boxed_floats = (x, y, x, y) and arrays = [ few; few; few ]
let counter = object val mutable count = 0 method next = count <- count + 1 end
let next_label = CamlinternalOO.public_method_label "next"

let filled dimensions = Bigarray.(Genarray.init float64 c_layout dimensions (fun _ -> x))
let vector = filled [| 100 |] and other_vector = filled [| 100 |] and vector_copy = filled [| 100 |]
let square = [| 10; 10 |] and row = [| 3 |] and indices = [| 1; 2; 3 |]
let matrix = filled square and cube = filled [| 4; 4; 4 |]
let octets = Bigarray.(Array1.create int8_unsigned c_layout 100)

let file name contents =
  let channel = open_out_bin name in
  output_string channel contents;
  close_out channel;
  open_in_bin name

let input = file "text" (String.concat "" (List.init 4000 (fun _ -> line)))
let values = file "values" marshalled_pair
let sink = open_out "/dev/null"
let rewind () = seek_in input 0

let lexbuf = Lexing.from_string ~with_positions:false "overhead=120.5 "
let scan rule = lexbuf.lex_curr_pos <- 0; rule lexbuf

let parse_sum () =
  let rest = ref Sums.[ INT 1; PLUS; INT 2; PLUS; INT 3; SEMI ] in
  let next _ = match !rest with [] -> Sums.EOF | token :: more -> rest := more; token in
  Obj.repr (Parsing.yyparse Sums.tables 1 next lexbuf)

let rec deep depth f = if depth = 0 then f () else Sys.opaque_identity (deep (depth - 1) f :: []) |> List.hd
let stack = deep 4 (fun () -> Printexc.get_callstack 10)

let traced look =
  Printexc.record_backtrace true;
  (try deep 4 (fun () -> raise Exit) with Exit -> ignore (look ()));
  Printexc.record_backtrace false

let control = Gc.get ()
let weak = Weak.create 4 and other_weak : unit Weak.t = Weak.create 4
let () = Weak.set weak 0 some_pair
