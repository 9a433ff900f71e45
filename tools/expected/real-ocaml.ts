/** OCaml as its users have it: where it is, and how to run its tools. */
import { spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import type { ReleaseName } from '../../src/machine/release';
import { CACHE } from '../paths';
import { inScratchFolder, mustRun, run } from '../process';

/** For each release, its exact version, and the variable that may say where it is installed. */
export const INSTALLATIONS: Record<ReleaseName, { version: string; variable: string }> = {
  '4.14': { version: '4.14.2', variable: 'CAMLSCOPE_OCAML' },
  '5.3': { version: '5.3.0', variable: 'CAMLSCOPE_OCAML_5' },
};

const TIMEOUT_MS = 600_000;
const THREADS = ['-I', '+unix', '-I', '+threads', 'unix.cma', 'threads.cma'];

export interface ToolOptions {
  cwd?: string;
  /** Beside what the tool needs to find its library. Nothing else of ours is passed on. */
  env?: Record<string, string>;
  stdin?: string;
}

export interface ProgramOptions extends Omit<ToolOptions, 'cwd'> {
  args?: string[];
}

export interface Printed {
  stdout: string;
  stderr: string;
  exitCode: number;
}

/** Runs a command to its end, whatever its exit code, with exactly the environment given. */
export function capture([command, ...args]: string[], options: ToolOptions = {}): Printed {
  const { cwd, env = {}, stdin = '' } = options;
  const { stdout, stderr, status, signal, error } = spawnSync(command, args, {
    ...{ cwd, env, input: stdin },
    ...{ encoding: 'utf8', timeout: TIMEOUT_MS, maxBuffer: 2 ** 28 },
  });
  if (status === null) throw new Error(`${command} did not finish: ${error?.message ?? signal}`);
  return { stdout, stderr, exitCode: status };
}

export class RealOcaml {
  /** `prefix` holds `bin/ocamlc`. */
  constructor(readonly prefix: string) {}

  /** Runs `ocaml`, `ocamlc`, `ocamlopt` or `ocamllex`, whatever its exit code. */
  tool(name: string, args: string[], options: ToolOptions = {}): Printed {
    const bin = join(this.prefix, 'bin');
    const library = join(this.prefix, 'lib', 'ocaml');
    const env = {
      PATH: [bin, process.env.PATH].join(delimiter),
      // As activating the environment would: conda-forge’s build does not start without them.
      OCAML_PREFIX: this.prefix,
      ...(existsSync(library) && { OCAMLLIB: library }),
      ...options.env,
    };
    return capture([join(bin, name), ...args], { ...options, env });
  }

  /** As `tool`, where failing is an error. */
  mustSucceed(name: string, args: string[], options: ToolOptions = {}): Printed {
    const printed = this.tool(name, args, options);
    if (printed.exitCode !== 0) throw new Error(`${name} failed:\n${printed.stderr}`);
    return printed;
  }

  /** Compiles `source` as `main.ml` with `ocamlc -g`, and runs it as `main` on `ocamlrun`. */
  runProgram(source: string, options: ProgramOptions = {}): Promise<Printed> {
    return inScratchFolder(async (cwd) => {
      writeFileSync(join(cwd, 'main.ml'), source);
      const libraries = /\bThread\./.test(source) ? THREADS : [];
      this.mustSucceed('ocamlc', ['-g', '-w', '-a', ...libraries, 'main.ml', '-o', 'main'], {
        cwd,
      });
      const command = [join(this.prefix, 'bin', 'ocamlrun'), 'main', ...(options.args ?? [])];
      const stubs = { CAML_LD_LIBRARY_PATH: join(this.prefix, 'lib', 'ocaml', 'stublibs') };
      return capture(command, { ...options, cwd, env: { ...stubs, ...options.env } });
    });
  }
}

async function install(prefix: string, release: ReleaseName): Promise<void> {
  const { version, variable } = INSTALLATIONS[release];
  await run(['micromamba', '--version']).catch(() => {
    throw new Error(
      `This needs OCaml ${version}. Put micromamba on PATH to have it installed, ` +
        `or set ${variable} to the folder that holds its bin/ocamlc.`,
    );
  });
  console.log(`Installing OCaml ${version} from conda-forge. This takes a minute or two, once.`);
  await mustRun([
    'micromamba',
    'create',
    '-y',
    '-p',
    prefix,
    '-c',
    'conda-forge',
    `ocaml=${version}`,
  ]);
}

export async function findRealOcaml(release: ReleaseName = '4.14'): Promise<RealOcaml> {
  const { version, variable } = INSTALLATIONS[release];
  const given = process.env[variable];
  const prefix = given ? resolve(given) : join(CACHE, `ocaml-${version}`);
  if (!existsSync(join(prefix, 'bin', 'ocamlc'))) {
    if (given) throw new Error(`${variable} is ${given}, which has no bin/ocamlc.`);
    await install(prefix, release);
  }
  const ocaml = new RealOcaml(prefix);
  const found = ocaml.mustSucceed('ocamlc', ['-version']).stdout.trim();
  if (found !== version) {
    throw new Error(`The values come from OCaml ${version}, and ${prefix} holds ${found}.`);
  }
  return ocaml;
}
