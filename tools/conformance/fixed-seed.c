/* Random.self_init, as with `camlscope run --repeatable`.
 *
 * A seed can show in the counters: the name of a temporary file takes an extra block when its
 * random digits need padding. The runtime's sys.c is compiled with its own version of this
 * function renamed, and FIXED_SEED is defined as our runtime's numbers. */
#include "caml/alloc.h"
#include "caml/mlvalues.h"

value caml_sys_random_seed(value unit) {
  static intnat numbers[] = {FIXED_SEED};
  mlsize_t count = sizeof numbers / sizeof *numbers;
  value seed = caml_alloc_small(count, 0);
  for (mlsize_t i = 0; i < count; i++) Field(seed, i) = Val_long(numbers[i]);
  numbers[0]++;
  return seed;
}
