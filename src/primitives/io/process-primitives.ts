/** What `Sys` tells a program about itself. It runs as bytecode on a little-endian 64-bit Unix. */
import { raisingConstant } from '../../machine/exceptions';
import { Predefined, failwith } from '../../machine/fail';
import type { Primitives } from '../../machine/primitive';
import { Fixed } from '../../memory/layout';
import {
  FALSE,
  SIZE_LIMIT_WORDS,
  TRUE,
  Tag,
  UNIT,
  bool,
  fieldSlot,
  smallInt,
  type Slot,
  type Value,
} from '../../memory/value';
import type { IoContext } from './context';

const WORD_BITS = 64;
const BYTECODE_BACKEND = smallInt(1);

function getEnvironmentVariable(rt: IoContext, name: Slot): Value {
  const text = rt.process.environmentVariable(rt.memory.textOf(rt.memory.load(name)));
  if (text === undefined) return raisingConstant(rt, Predefined.NotFound);
  return rt.alloc.string(text);
}

const time = (rt: IoContext): Value => rt.alloc.float(rt.process.cpuSeconds());

export const processPrimitives: Primitives<IoContext> = {
  caml_sys_exit: (rt, code) => rt.machine.exit(rt.memory.int32At(code)),
  caml_sys_getenv: getEnvironmentVariable,
  caml_sys_unsafe_getenv: getEnvironmentVariable,
  caml_sys_time: time,
  caml_sys_time_include_children: time,
  caml_sys_executable_name: (rt) => rt.alloc.string(rt.process.executableName),
  caml_sys_argv: (rt) => rt.memory.load(Fixed.Arguments),

  caml_sys_get_argv({ alloc, memory, process, roots }) {
    const name = roots.hold(alloc.string(process.executableName));
    const pair = alloc.small(2, Tag.Tuple);
    memory.copyWord(fieldSlot(pair, 0), name);
    memory.copyWord(fieldSlot(pair, 1), Fixed.Arguments);
    return pair;
  },

  caml_sys_modify_argv(rt, array) {
    rt.memory.copyWord(Fixed.Arguments, array);
    return UNIT;
  },

  caml_sys_random_seed(rt) {
    const seed = rt.process.randomSeed();
    const array = rt.alloc.block(seed.length, Tag.Tuple);
    seed.forEach((n, index) => rt.memory.storeInt(fieldSlot(array, index), n));
    return array;
  },

  caml_sys_get_config({ alloc, memory, roots }) {
    const system = roots.hold(alloc.string('Unix'));
    const config = alloc.small(3, Tag.Tuple);
    memory.copyWord(fieldSlot(config, 0), system);
    memory.setField(config, 1, smallInt(WORD_BITS));
    memory.setField(config, 2, FALSE);
    return config;
  },

  caml_sys_const_big_endian: () => FALSE,
  caml_sys_const_word_size: () => smallInt(WORD_BITS),
  caml_sys_const_int_size: () => smallInt(WORD_BITS - 1),
  caml_sys_const_max_wosize: (rt) => rt.memory.returnHalves(-1, SIZE_LIMIT_WORDS / 2 ** 31 - 1),
  caml_sys_const_ostype_unix: () => TRUE,
  caml_sys_const_ostype_win32: () => FALSE,
  caml_sys_const_ostype_cygwin: () => FALSE,
  caml_sys_const_backend_type: () => BYTECODE_BACKEND,
  caml_sys_const_naked_pointers_checked: () => FALSE,

  caml_runtime_variant: (rt) => rt.alloc.string(''),
  caml_ml_runtime_warnings_enabled: (rt) => bool(rt.process.warningsEnabled),

  caml_ml_enable_runtime_warnings(rt, enabled) {
    rt.process.warningsEnabled = rt.memory.load(enabled) !== FALSE;
    return UNIT;
  },

  caml_register_named_value(rt, name, value) {
    const key = rt.memory.textOf(rt.memory.load(name));
    const slot = rt.roots.register(key);
    if (slot === undefined) {
      failwith(rt, `Callback.register: over the limit of ${rt.roots.named.size} names`);
    }
    rt.memory.copyWord(slot, value);
    rt.roots.order.noteStore(key, rt.nursery.holds(rt.memory.load(value)));
    return UNIT;
  },
};
