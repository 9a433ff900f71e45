/** Why the engine has stopped. The registers are saved in each case. */
export const enum Stop {
  /** The instruction at `machine.pc` is not one for the engine, or not with these values. */
  Rare,
  /** A function has been entered, and the fuel, the stack or a pending action needs seeing to. */
  Call,
  /** The same between two instructions, where the stack does not matter. */
  Poll,
  /** The running domain's turn is over, just before a load, a store or a primitive. */
  Race,
  /** A primitive is to be called. `machine.pc` is already past the instruction. */
  Primitive,
  /** The word just popped is to go through the write barrier. */
  Store,
  /** The probe is to hear of the block in the accumulator. */
  Allocated,
  /** The instruction at `machine.pc` is watched, or is the program's first. */
  Watchpoint,
  /** The program, or a callback, has come to its end. */
  Halt,
  /** A block's header or a frame was so corrupt that an access went outside the memory. */
  Fault,
  /** The engine's own: the interpreter has often arrived here. */
  Warm,
}
