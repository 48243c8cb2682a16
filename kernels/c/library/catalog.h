// The tables that `prand export` writes into generated/catalog.c, from the generators' definitions in TypeScript.
#pragma once

#include <prand.h>

#include "../kernels/generators/kernel.h"
#include "wide.h"

enum { PRAND_MOST_SEED_WORDS = 8 };

typedef struct {
  // 0 stands for the generator's published start.
  int count;
  uint64_t words[PRAND_MOST_SEED_WORDS];
  // Whether it was written with a comma, which makes even one word a list.
  bool is_list;
} prand_seed;

// The jumps by 0, 1, 2, ... times `length` words, as a kernel's `fill` takes them.
typedef struct {
  size_t length, count;
  const uint32_t *jumps;
} prand_sections;

// The arithmetic of a generator, or of one of its parameter sets.
typedef struct {
  const char *kernel;
  size_t state_words, jump_words;
  // The last words of a twister's state, which are its parameters.
  const uint32_t *constants;
  size_t constant_words;
  // The jumps by the powers of 2^digit_bits: one for each digit of a distance.
  const uint32_t *powers;
  int digit_bits;
  // By increasing length, and then an entry of length 0. A twister has NULL.
  const prand_sections *sections;
} prand_engine;

typedef struct {
  const char *name;
  uint64_t last_stream;
  // The safe length, cut to the generator's last position, and the status of passing it.
  prand_wide length;
  int past_length;
  void (*start)(uint32_t *start, const uint32_t *stride, uint64_t index, int count);
  prand_wide stride;
  bool takes_seed;
  // The seed in force when none is given.
  prand_seed fallback;
  // The factor that turns a word into a double.
  double unit;
  // 0 if there are none.
  uint64_t substreams;
  prand_wide substream_length;
  // The warning, if not NULL, of the streams from `crowded_from` up.
  const char *crowded;
  uint64_t crowded_from;
} prand_family;

typedef struct {
  // The name, its other spellings, and NULL.
  const char *const *names;
  const prand_family *families;
  size_t family_count, default_family, seeded_family;
  // A seed is one integer up to `largest_seed`, or else so many words.
  uint64_t largest_seed;
  int seed_words;
  // Whether any list of words is a seed too: a key, as init_by_array takes.
  bool takes_key;
  // Writes position 0 of the base sequence, in a state whose constants are already there. It returns a status.
  int (*seed)(uint32_t *state, size_t window, const prand_seed *seed, uint64_t index);
  // If not NULL, it tells which streams get the warning `flaw`.
  bool (*is_flawed)(const prand_seed *seed, uint64_t index);
  const char *flaw;
  // One engine, or one for each stream.
  const prand_engine *engines;
  bool engine_per_stream;
  // The largest distance that the powers can make up, and so the last position.
  prand_wide last_position;
  // For a generator that was exported with a file: its path as a word of the shell, and its own name.
  const char *params_word, *params_name;
} prand_generator;

// The last has NULL for its names.
extern const prand_generator prand_generators[];

// Moves a state on by a distance that the engine's powers can make up.
void prand_advance(const prand_engine *engine, const Kernel *kernel, uint32_t *state, const prand_wide *distance);

// Blocks that a kernel can make.
typedef struct {
  // As its `fill` takes them.
  const uint32_t *table;
  size_t length;
  // The words of one; 0 if the engine's tables have no such block.
  size_t words;
} prand_block;

// The sizes of blocks. Long ones spread the cost of their jumps, and the shortest fills a stream's buffer.
enum { PRAND_LONG_BLOCK = 1 << 16, PRAND_SHORT_BLOCK = PRAND_BUFFER_WORDS };

// The longest block of at most so many words; for a kernel of one section, its unit.
prand_block prand_block_within(const prand_engine *engine, const Kernel *kernel, size_t most);

// Writes blocks for as long as `least` words of the count are left and one fits. It gives the words written.
size_t prand_make_blocks(const prand_engine *engine, const Kernel *kernel, uint32_t *state, uint32_t *out, size_t count,
                         size_t least);
