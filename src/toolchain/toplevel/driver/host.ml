(* The driver's line to the TypeScript that runs it, whose end is in ../printer.ts. Messages go out
   marshalled on standard output, and answers come in as lines on standard input. *)

(* What the code after a phrase takes for granted about it. *)
type assumption = Nothing | Returns | Raises

type kind = Result | Exception | Message | Error

type reply = {
  kind : kind;
  (* The offset in the source at which the phrase ends. *)
  phrase_end : int;
  text : string;
  (* From, to and address, for each value in the text that is a block. *)
  blocks : (int * int * int) list;
}

type message =
  | Linked of (assumption * reply) list (* With what the compiler said of each phrase. *)
  | Reply of reply
  (* Questions about the watched program. *)
  | Word_at of int
  | Float_at of int
  | Contents_of of int
  | Variable of int
  | Global of int

let send (message : message) =
  output_value stdout message;
  flush stdout

(* The host stops running us while it has nothing to say, so this does not spin for long. *)
let rec receive () =
  match input_line stdin with
  | line -> String.split_on_char ' ' line
  | exception End_of_file -> receive ()

let ask message =
  send message;
  receive ()
