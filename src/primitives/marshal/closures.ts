/** What unmarshalling has to know about functions. */
import type { Memory } from '../../memory/memory';
import { Tag, WORD_BYTES, isInt, type Block } from '../../memory/value';

/**
 * The collector believes what a closure says of its own layout. That can be checked only when all
 * its fields have been read, so closures, and pointers into them, are noted until the end.
 */
export class ClosureChecks {
  private readonly closures: Block[] = [];
  private readonly infixPointers: { closure: Block; offsetBytes: number }[] = [];

  addClosure(closure: Block): void {
    this.closures.push(closure);
  }

  addInfixPointer(closure: Block, offsetBytes: number): void {
    this.infixPointers.push({ closure, offsetBytes });
  }

  areSound(memory: Memory): boolean {
    return (
      this.closures.every((closure) => hasSoundLayout(memory, closure)) &&
      this.infixPointers.every(({ closure, offsetBytes }) =>
        hasFunctionAt(memory, closure, offsetBytes),
      )
    );
  }
}

/** The second field says where the environment starts. */
function hasSoundLayout(memory: Memory, closure: Block): boolean {
  const environment = memory.firstValueField(closure);
  return isInt(memory.field(closure, 1)) && environment <= memory.sizeOf(closure);
}

function hasFunctionAt(memory: Memory, closure: Block, offsetBytes: number): boolean {
  const pointer = closure + offsetBytes;
  return (
    memory.tagOf(closure) === Tag.Closure &&
    offsetBytes < memory.sizeOf(closure) * WORD_BYTES &&
    memory.tagOf(pointer) === Tag.Infix &&
    memory.sizeOf(pointer) * WORD_BYTES === offsetBytes
  );
}
