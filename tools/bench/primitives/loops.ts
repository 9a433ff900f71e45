/**
 * The bodies of the loops: one OCaml expression to a line, over the values in `fixtures.ml`.
 *
 * `{a,b}` makes a loop for each choice, as in a shell. A primitive is called by its own name, and is
 * declared with as many arguments as follow it. One that the library has to call is named in a comment.
 */
import type { ReleaseName } from '../../../src/machine/release';

export type Lines = Partial<Record<ReleaseName | 'both', string>>;

const NUMBERS = `
  caml_{add,sub,mul,div,copysign,fmod,nextafter,power,hypot,atan2}_float x y
  caml_{eq,neq,lt,le,gt,ge}_float x y
  caml_{neg,abs,sqrt,signbit,classify,floor,ceil,trunc,round,frexp,modf,int_of}_float x
  caml_{exp,exp2,expm1,log,log2,log10,log1p,cbrt,sin,cos,tan,atan}_float x
  caml_{sinh,cosh,tanh,asinh,acosh}_float x
  caml_{asin,acos,atanh,erf,erfc}_float y
  caml_fma_float x y x
  caml_ldexp_float x 7
  caml_float_compare x y
  caml_float_of_int i
  caml_format_float {"%.12g","%.2f","%f","%e","%.17g"} x
  caml_hexstring_of_float x (-1) 45
  caml_float_of_string {"3.14159","-1.5e-7","0x1.8p3"}

  caml_int_compare i 1000
  caml_bswap16 i
  caml_format_int {"%d","%5d","%08x"} i
  caml_format_int "%d" max_int
  caml_int_of_string {"123456","0xff_ff","4611686018427387903"}
  try caml_int_of_string "word" with Failure _ -> 0

  caml_int32_{add,sub,mul,div,mod,and,or,xor,compare} int32 int32
  caml_{int64,nativeint}_{add,sub,mul,div,mod,and,or,xor,compare} int64 small_int64
  caml_int32_{neg,bswap,to_int,to_float,float_of_bits} int32
  caml_{int64,nativeint}_{neg,bswap,to_int,to_float,to_int32} int64
  caml_int32_shift_{left,right,right_unsigned} int32 5
  caml_{int64,nativeint}_shift_{left,right,right_unsigned} int64 5
  caml_{int32,int64,nativeint}_of_int i
  caml_{int32,int64,nativeint}_of_float x
  caml_{int32,int64,nativeint}_of_string "123456"
  caml_{int64,nativeint}_of_int32 int32
  caml_int32_format "%d" int32
  caml_{int64,nativeint}_format {"%d","%x"} int64
  caml_int64_{of_nativeint,to_nativeint,float_of_bits} int64
  caml_{int32,int64}_bits_of_float x`;

const STRINGS = `
  caml_ml_{string,bytes}_length word
  caml_{string,bytes}_{get,get16,get32,get64} line 3
  caml_{string,bytes}_set buffer 3 120
  caml_bytes_set16 buffer 3 i
  caml_bytes_set32 buffer 3 int32
  caml_bytes_set64 buffer 3 int64
  caml_{string,bytes}_{equal,notequal,compare} word other_word
  caml_{string,bytes}_{lessthan,lessequal,greaterthan,greaterequal} word other_word
  caml_string_{equal,compare} page other_page
  caml_blit_{string,bytes} page 1 buffer 2 {5,40,1000}
  caml_fill_{string,bytes} buffer 1 {5,1000} 32
  caml_create_{string,bytes} {10,1000}
  caml_create_bytes 10_000
  caml_{string_of_bytes,bytes_of_string} buffer
  try caml_string_get word 99 with Invalid_argument _ -> 0
  caml_md5_string {word,page} 0 9
  caml_md5_string page 0 1000
  rewind (); caml_md5_chan input 1000
  scan Lexers.plain (* caml_lex_engine *)
  scan Lexers.binding (* caml_new_lex_engine *)
  parse_sum () (* caml_parse_engine *)
  Printf.sprintf "%s: %d, %.1f" word i x`;

const STRUCTURES = `
  caml_hash 10 100 0 {i,word,line,x,pair,list,int64}
  caml_{compare,equal,notequal,lessthan,lessequal,greaterthan,greaterequal} i 1000
  caml_{compare,equal,lessthan} x y
  caml_{compare,equal} word other_word
  caml_{compare,equal} pair other_pair
  caml_{compare,equal} list other_list
  caml_compare int64 small_int64
  caml_obj_reachable_words {pair,tree}
  caml_output_value_to_string {pair,tree} []
  caml_output_value_to_bytes list []
  caml_output_value_to_buffer buffer 0 1000 pair []
  caml_output_value sink pair []
  caml_input_value_from_bytes {marshalled_pair,marshalled_tree} 0
  caml_marshal_data_size marshalled_pair 0
  seek_in values 0; caml_input_value values`;

const ARRAYS = `
  caml_array_{get,get_addr,unsafe_get} ints 3
  caml_array_{set,set_addr,unsafe_set} ints 3 i
  caml_array_set_addr words 3 word
  caml_{array,floatarray}_{get,unsafe_get} floats 3
  caml_{array,floatarray}_{set,unsafe_set} floats 3 x
  try caml_array_get ints (-1) with Invalid_argument _ -> 0
  caml_make_vect {8,200,1000} 0
  caml_make_vect 8 x
  caml_{make_float_vect,floatarray_create} {8,200}
  caml_make_array {few,boxed_floats}
  caml_array_sub ints 1 {8,200,900}
  caml_array_append few few
  caml_array_concat arrays
  caml_array_blit {ints,words} 0 spare 1 {8,200}
  caml_floatarray_blit floats 0 floats 100 {8,200}
  caml_array_fill ints 0 {8,200} i`;

const OBJECTS = `
  caml_obj_{tag,dup} pair
  caml_obj_block 0 4
  caml_obj_with_tag 1 pair
  caml_obj_raw_field few 1
  caml_obj_set_raw_field few 1 1n
  caml_obj_add_offset pair 0l
  caml_int_as_pointer 4096 == Obj.repr 0
  caml_lazy_make_forward pair
  Lazy.force (lazy (i + 1))
  caml_alloc_dummy{,_float} 2
  caml_alloc_dummy_function 2 0
  caml_alloc_dummy_infix 6 3
  caml_update_dummy (caml_alloc_dummy 2) pair
  caml_fresh_oo_id ()
  caml_set_oo_id counter
  caml_get_public_method counter next_label
  counter#next
  caml_ensure_stack_capacity 100`;

const BIGARRAYS = `
  caml_ba_{kind,layout,num_dims,dim_1,dim_2,dim_3} cube
  caml_ba_dim cube 1
  caml_ba_get_1 {vector,octets} 3
  caml_ba_get_2 matrix 3 4
  caml_ba_get_3 cube 1 2 3
  caml_ba_get_generic cube indices
  caml_ba_set_1 vector 3 x
  caml_ba_set_2 matrix 3 4 x
  caml_ba_set_3 cube 1 2 3 x
  caml_ba_set_generic cube indices x
  caml_ba_uint8_get{16,32,64} octets 3
  caml_ba_uint8_set16 octets 3 i
  caml_ba_uint8_set32 octets 3 int32
  caml_ba_uint8_set64 octets 3 int64
  caml_ba_blit vector other_vector
  caml_ba_fill other_vector x
  caml_ba_create Bigarray.float64 Bigarray.c_layout indices
  caml_ba_sub vector 1 8
  caml_ba_slice matrix row
  caml_ba_reshape vector square
  caml_ba_change_layout vector Bigarray.fortran_layout
  caml_compare vector vector_copy
  caml_hash 10 100 0 vector`;

const CHANNELS = `
  caml_ml_output{,_bytes} sink line 0 {5,60}
  caml_ml_output_{char,int} sink 120
  output_char sink 'x'; caml_ml_flush sink
  try caml_ml_input_{char,int} input with End_of_file -> rewind ()
  if caml_ml_input input buffer 0 60 = 0 then rewind ()
  try ignore (input_line input) with End_of_file -> rewind () (* caml_ml_input_scan_line *)
  caml_ml_{pos_in,channel_size}{,_64} input
  caml_ml_pos_out{,_64} sink
  caml_ml_seek_in input 3
  caml_ml_seek_in_64 input 3L
  caml_ml_seek_out sink 0
  caml_ml_seek_out_64 sink 0L
  caml_{channel_descriptor,ml_is_buffered,sys_isatty,terminfo_rows} sink
  caml_ml_set_{binary_mode,buffered} sink true
  caml_ml_set_channel_name sink word
  caml_ml_close_channel (caml_ml_open_descriptor_in (caml_sys_open "text" [Open_rdonly] 0))
  close_out (caml_ml_open_descriptor_out (caml_sys_open "text" [Open_wronly] 0))
  caml_sys_close (caml_sys_open "text" [Open_rdonly] 0)
  caml_ml_out_channels_list ()`;

const SYSTEM = `
  caml_sys_{file_exists,is_directory} "text"
  caml_sys_{read_directory,chdir} "."
  caml_sys_mkdir "folder" 0o700; caml_sys_rmdir "folder"
  close_out (open_out "a"); caml_sys_rename "a" "b"; caml_sys_remove "b"
  caml_sys_{getenv,unsafe_getenv} "LANG"
  try caml_sys_getenv "UNSET" with Not_found -> ""
  caml_sys_{getcwd,time,time_include_children,random_seed} ()
  Sys.argv (* caml_sys_argv *)
  caml_sys_const_{big_endian,word_size,int_size,max_wosize,backend_type} ()
  caml_sys_const_ostype_{unix,win32,cygwin} ()
  caml_{runtime_variant,runtime_parameters,ml_runtime_warnings_enabled} ()
  caml_install_signal_handler Sys.sigusr1 Sys.Signal_ignore
  caml_register_named_value word pair
  Random.{int 1000,float x,bits ()}`;

const EXCEPTIONS = `
  try 1 / (i - i) with Division_by_zero -> 0
  caml_{backtrace_status,ml_debug_info_status} ()
  caml_record_backtrace false
  caml_get_current_callstack 10
  traced (fun () -> ())
  traced (fun () -> caml_get_exception_{,raw_}backtrace ())
  caml_restore_raw_backtrace Exit stack
  caml_{raw_backtrace_length,convert_raw_backtrace} stack
  caml_{raw_backtrace_next_slot,convert_raw_backtrace_slot} (caml_raw_backtrace_slot stack 0)`;

const GC = `
  caml_gc_{stat,quick_stat,counters,minor_words,get} ()
  caml_get_minor_free ()
  caml_gc_set control
  caml_gc_{minor,major,full_major,compaction} ()
  caml_gc_major_slice 100
  caml_final_register{,_called_without_value} ignore (ref i)
  caml_final_release ()
  caml_{weak,ephe}_create 4
  caml_weak_{get,get_copy,check} weak 0
  caml_weak_set weak 1 some_pair
  caml_{weak_blit,ephe_blit_key} weak 0 weak 2 2
  caml_ephe_{get_key,get_key_copy,check_key} weak 0
  caml_ephe_set_key weak 1 pair
  caml_ephe_unset_key weak 1
  caml_ephe_set_data weak pair
  caml_ephe_{get_data,get_data_copy,check_data} weak
  caml_ephe_unset_data other_weak
  caml_ephe_blit_data weak other_weak`;

const ONLY_4 = `
  caml_{get_major_credit,gc_huge_fallback_count,eventlog_pause,eventlog_resume} ()
  caml_get_major_bucket 0
  caml_sys_const_naked_pointers_checked ()
  caml_obj_set_tag few 0
  caml_obj_make_forward (ref i) pair
  caml_obj_truncate (Array.make 4 0) 2
  caml_memprof_start 0.0001 0 Gc.Memprof.null_tracker; caml_memprof_stop ()`;

const ONLY_5 = `
  caml_{array,uniform_array}_make 8 0
  caml_floatarray_make 8 x
  caml_array_create_float 8
  caml_array_of_uniform_array boxed_floats
  caml_{floatarray,uniform_array}_append few few
  caml_floatarray_sub floats 1 8
  caml_floatarray_fill floats 0 8 x
  caml_uniform_array_sub ints 1 8
  caml_uniform_array_fill ints 0 8 i
  caml_uniform_array_blit ints 0 spare 1 8
  caml_string_hash 0 word
  caml_md5_bytes word 0 9
  caml_blake2_{string,bytes} 32 "" page 0 {9,1000}
  let d = caml_blake2_create 32 "" in caml_blake2_update d line 0 60; caml_blake2_final d 32
  caml_lxm_next generator
  caml_ml_is_binary_mode sink
  caml_ml_output_bigarray sink octets 0 60
  if caml_ml_input_bigarray input octets 0 60 = 0 then rewind ()
  seek_in values 0; caml_input_value_to_outside_heap values
  caml_sys_is_regular_file "text"
  caml_{obj_is_shared,process_pending_actions_with_root,lazy_read_result} pair
  caml_obj_compare_and_swap few 0 0 0
  let l = lazy (i + 1) in caml_lazy_update_to_forcing l; caml_lazy_{reset_to_lazy,update_to_forward} l
  caml_memprof_discard (let p = caml_memprof_start 0.0001 0 Gc.Memprof.null_tracker in caml_memprof_stop (); p)

  caml_atomic_{load,make_contended} atomic
  caml_atomic_{exchange,fetch_add} atomic 1
  caml_atomic_cas atomic (Atomic.get atomic) i
  caml_{ml_domain_id,ml_domain_index,ml_domain_cpu_relax,recommended_domain_count} ()
  Domain.DLS.get key
  caml_domain_dls_set (caml_domain_dls_get ())
  let s = caml_domain_dls_get () in caml_domain_dls_compare_and_set s s
  caml_ml_{mutex,condition}_new ()
  caml_ml_mutex_{lock,try_lock} mutex; caml_ml_mutex_unlock mutex
  caml_ml_condition_{signal,broadcast} condition
  handle ignore (* caml_alloc_stack *)
  handle perform_ten (* caml_continuation_use_noexc *)
  handle (fun () -> pass_on perform_ten)
  step_shallow () (* caml_continuation_use_and_update_handler_noexc *)
  caml_get_continuation_callstack suspended 10`;

export const SEQUENTIAL: Lines = {
  both: [
    NUMBERS,
    STRINGS,
    STRUCTURES,
    ARRAYS,
    OBJECTS,
    BIGARRAYS,
    CHANNELS,
    SYSTEM,
    EXCEPTIONS,
    GC,
  ].join('\n'),
  '4.14': ONLY_4,
  '5.3': ONLY_5,
};

/** These have a process of their own: a second thread or domain slows whatever comes after. */
export const CONCURRENT: Lines = {
  both: `
    caml_thread_id (caml_thread_self ())
    caml_thread_yield ()
    Thread.join (Thread.create ignore ()) (* caml_thread_new caml_thread_join *)`,
  '4.14': `
    caml_{mutex,condition}_new ()
    caml_mutex_{lock,try_lock} mutex; caml_mutex_unlock mutex
    caml_condition_{signal,broadcast} condition
    Thread.join (Thread.create Thread.exit ()) (* caml_thread_exit *)
    take_turns () (* caml_condition_wait *)`,
  '5.3': `
    take_turns () (* caml_ml_condition_wait *)
    Domain.join (Domain.spawn ignore) (* caml_domain_spawn *)`,
};

/** The primitives that have no loop, by the reason. */
export const UNTIMED: Record<string, Lines> = {
  'The library calls it once, as it starts or ends': {
    both: `
      caml_sys_{exit,executable_name,get_argv,get_config}
      caml_thread_{initialize,cleanup}
      {,caml_}unix_inet_addr_of_string`,
  },
  'Only the compiler and the toplevel call it, as they start': {
    both: 'caml_{get_global_data,sys_modify_argv}',
    '5.3': 'caml_{zstd_initialize,xdg_defaults}',
  },
  'It turns a diagnostic on or off, or prints one': {
    both: 'caml_{set_parser_trace,ml_enable_runtime_warnings,thread_uncaught_exception}',
  },
  'It waits, and our clock is not the real one': { both: '{,caml_}unix_sleep' },
  'It is ours, and the real runtime has nothing to compare it with': {
    both: `
      camlscope_{reply,static_block,static_set_field,header,is_in_heap,has_page_table}
      camlscope_{malloc,free,address,get_byte,set_byte,allocated_bytes}`,
  },
  "It is 4.14's, and 5.3's library has no such name": {
    '5.3': `
      caml_mutex_{new,lock,try_lock,unlock}
      caml_condition_{new,signal,broadcast,wait}
      caml_thread_exit`,
  },
};
