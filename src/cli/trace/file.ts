import { closeSync, fstatSync, openSync, statSync, type Stats } from 'node:fs';
import { TRACE_HEAD, TraceText, type TraceEntry } from '../../machine/trace-format';
import { CommandError, STANDARD_INPUT } from '../arguments';
import { explained } from '../files';
import { complain, writeWhole } from '../streams';

/** Opening the trace empties it, so it may be neither the program nor the program's input. */
function refuseIfRead(path: string, programPath: string): void {
  const target = statSync(path, { throwIfNoEntry: false });
  if (!target?.isFile()) return;
  const isTarget = (other?: Stats): boolean =>
    other?.dev === target.dev && other.ino === target.ino;
  const isProgram =
    programPath !== STANDARD_INPUT && isTarget(statSync(programPath, { throwIfNoEntry: false }));
  if (!isProgram && !isTarget(fstatSync(0))) return;
  const role = isProgram ? 'the program itself' : 'standard input';
  throw new CommandError(`${path} is ${role}, and would be overwritten. Choose another --trace.`);
}

/** The file of `--trace`, which is not touched until a run starts. */
export class TraceFile {
  /** A write has failed, and the user has been told. The run goes on without its trace. */
  hasFailed = false;
  private descriptor: number | null = null;
  private text = new TraceText();

  constructor(
    private readonly path: string,
    private readonly programPath: string,
  ) {}

  /** What has gone down a pipe cannot be taken back, so there a later run follows the earlier. */
  restart(): void {
    const { descriptor, path } = this;
    if (descriptor !== null) {
      if (!fstatSync(descriptor).isFile()) return this.write(this.text.nextRun());
      closeSync(descriptor);
    }
    this.descriptor = null;
    this.descriptor = explained(`write ${path}`, () => {
      refuseIfRead(path, this.programPath);
      return openSync(path, 'w');
    });
    this.text = new TraceText();
    this.write(TRACE_HEAD);
  }

  append(entries: Iterable<TraceEntry>): void {
    this.write(Array.from(entries, (entry) => this.text.entry(...entry)).join(''));
  }

  finish(): void {
    this.write(this.text.tail());
    this.descriptor = null;
  }

  private write(text: string): void {
    if (this.descriptor === null || this.hasFailed) return;
    const failure = writeWhole(this.descriptor, text);
    if (failure === null) return;
    this.hasFailed = true;
    complain(`Cannot write ${this.path}: ${failure}.`);
  }
}
