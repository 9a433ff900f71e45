/* Where the reference runtime puts its heap chunks.
 *
 * Chunks are swept in address order, so the collector's counters depend on the system's malloc.
 * The runtime's memory.c, and no other file, is compiled with malloc and free renamed to the two
 * functions below. They apply Camlscope's rule: a chunk takes the lowest gap that fits its size
 * plus one leading page. */
#define CAML_INTERNALS
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "caml/mlvalues.h"
#include "caml/major_gc.h"

#define REGION_BYTES ((size_t)8 << 30)

/* The leases are linked in address order, between two empty ones at the region's ends. */
struct lease {
  char *low, *high;
  struct lease *above;
};

static struct lease ceiling, ground = {NULL, NULL, &ceiling};

static void reserve_region(void) {
  char *base = mmap(NULL, REGION_BYTES, PROT_READ | PROT_WRITE,
                    MAP_PRIVATE | MAP_ANON | MAP_NORESERVE, -1, 0);
  if (base == MAP_FAILED) {
    perror("cannot reserve addresses for heap chunks");
    exit(70);
  }
  ground.low = ground.high = base;
  ceiling.low = ceiling.high = base + REGION_BYTES;
}

/* A request for a chunk is whole pages plus the chunk's head. One of the pages is there so that
 * the runtime can align the chunk; the head goes at the end of it. */
void *placed_malloc(size_t request) {
  size_t span = request - sizeof(heap_chunk_head);
  if (request <= Bsize_wsize(Heap_chunk_min) || span % Page_size != 0) return malloc(request);
  if (ground.low == NULL) reserve_region();

  for (struct lease *below = &ground; below != &ceiling; below = below->above) {
    if ((size_t)(below->above->low - below->high) < span) continue;
    struct lease *taken = malloc(sizeof *taken);
    if (taken == NULL) return NULL;
    *taken = (struct lease){below->high, below->high + span, below->above};
    below->above = taken;
    return taken->low;
  }
  return NULL;
}

void placed_free(void *pointer) {
  if ((uintptr_t)pointer < (uintptr_t)ground.low || (uintptr_t)pointer >= (uintptr_t)ceiling.low) {
    free(pointer);
    return;
  }
  struct lease *below = &ground;
  while (below->above->low != pointer) below = below->above;
  struct lease *ended = below->above;
  below->above = ended->above;
  madvise(ended->low, ended->high - ended->low, MADV_DONTNEED);
  free(ended);
}
