// Checking a choice of stream, and making, copying and freeing streams.
#include <prand/device/common.h>
#include <stdlib.h>
#include <string.h>

#include "stream.h"

// In ASCII, whatever the locale. The name is in lower case.
static bool spells(const char *text, const char *name) {
  for (; *name; text++, name++) {
    if ((*text >= 'A' && *text <= 'Z' ? *text | 32 : *text) != *name) return false;
  }
  return *text == '\0';
}

const prand_generator *prand_find_generator(const char *name) {
  for (const prand_generator *generator = prand_generators; generator->names; generator++) {
    for (const char *const *spelling = generator->names; *spelling; spelling++) {
      if (spells(name, *spelling)) return generator;
    }
  }
  return NULL;
}

static const prand_family *find_family(const prand_generator *generator, const char *name, bool seeded) {
  if (!name) return generator->families + (seeded ? generator->seeded_family : generator->default_family);
  for (size_t i = 0; i < generator->family_count; i++) {
    if (spells(name, generator->families[i].name)) return generator->families + i;
  }
  return NULL;
}

static size_t size_for(const prand_engine *engine) {
  return (sizeof(prand_stream) + engine->state_words * sizeof(uint32_t) + 63) / 64 * 64;
}

_Static_assert(sizeof(prand_stream) + 63 <= PRAND_SIZE_BOUND(0), "the header's bound holds");

size_t prand_size(const prand_stream *stream) { return stream ? size_for(prand_engine_of(stream)) : 0; }

// The buffer comes first, and the kernels fill it fastest when it starts a cache line.
static prand_stream *allocate(size_t size) { return aligned_alloc(64, size); }

int prand_use_instruction_set(prand_stream *stream, const char *name) {
  if (!stream || !name) return PRAND_ERROR_ARGUMENT;
  const prand_engine *const engine = prand_engine_of(stream);
  const size_t id = findKernel(name, engine->kernel);
  if (!instructionSetName(id / IDS_A_SET)) return PRAND_ERROR_INSTRUCTION_SET;
  const Kernel *const kernel = kernelById(id);
  if (!kernel || kernel->stateWords != engine->state_words || kernel->jumpWords != engine->jump_words) {
    return PRAND_ERROR_BUILD;
  }
  const size_t block = prand_block_within(engine, kernel, PRAND_SHORT_BLOCK).words;
  if (block == 0 || block > PRAND_SHORT_BLOCK) return PRAND_ERROR_BUILD;
  stream->kernel = id;
  return PRAND_OK;
}

// Puts the state at position 0 of the stream.
static int start(prand_stream *stream) {
  const prand_family *const family = prand_family_of(stream);
  const prand_engine *const engine = prand_engine_of(stream);
  const size_t window = engine->state_words - engine->constant_words;
  if (engine->constants) memcpy(stream->state + window, engine->constants, engine->constant_words * sizeof(uint32_t));
  int status = prand_generator_of(stream)->seed(stream->state, window, &stream->seed, stream->index);
  if (status == PRAND_OK) status = prand_use_instruction_set(stream, instructionSetName(0));
  if (status != PRAND_OK) return status;
  prand_wide distance, within;
  family->start(distance.words, family->stride.words, stream->index, PRAND_WIDE_WORDS);
  prand_start_spaced(within.words, family->substream_length.words, stream->substream, PRAND_WIDE_WORDS);
  prand_wide_add(&distance, &within);
  prand_advance(engine, kernelById(stream->kernel), stream->state, &distance);
  return PRAND_OK;
}

static bool is_seed_of(const prand_generator *generator, const prand_seed *seed) {
  if (!seed->is_list || !generator->takes_key) {
    return seed->is_list == (seed->count > 1) &&
           prand_seed_fits(seed->words, seed->count, generator->largest_seed, generator->seed_words);
  }
  return prand_seed_fits(seed->words, seed->count, UINT32_MAX, seed->count);
}

// `substream` may be NULL.
static int open_stream(prand_stream **opened, const char *name, const char *family_name, const prand_seed *seed,
                       uint64_t index, const uint64_t *substream) {
  const prand_generator *const generator = prand_find_generator(name);
  if (!generator) return PRAND_ERROR_GENERATOR;
  const bool seeded = seed->count > 0;
  const prand_family *const family = find_family(generator, family_name, seeded);
  if (!family) return PRAND_ERROR_FAMILY;
  if (seeded && !family->takes_seed) return PRAND_ERROR_SEEDLESS;
  if (seeded && !is_seed_of(generator, seed)) return PRAND_ERROR_SEED;
  if (index > family->last_stream) return PRAND_ERROR_STREAM;
  if (substream && *substream >= family->substreams) return PRAND_ERROR_SUBSTREAM;

  const size_t size = size_for(prand_engine_at(generator, index));
  prand_stream *const stream = allocate(size);
  if (!stream) return PRAND_ERROR_MEMORY;
  memset(stream, 0, size);
  stream->generator = (size_t)(generator - prand_generators);
  stream->family = (size_t)(family - generator->families);
  stream->seed = seeded ? *seed : family->fallback;
  stream->index = index;
  stream->has_substream = substream != NULL;
  stream->substream = substream ? *substream : 0;
  stream->unit = family->unit;
  const int status = start(stream);
  if (status == PRAND_OK) *opened = stream;
  if (status != PRAND_OK) free(stream);
  return status;
}

int prand_open(prand_stream **stream, const char *generator, const char *family, const uint64_t *seed, uint64_t index) {
  if (stream) *stream = NULL;
  if (!stream || !generator) return PRAND_ERROR_ARGUMENT;
  const prand_seed given = {seed != NULL, {seed ? *seed : 0}, false};
  return open_stream(stream, generator, family, &given, index, NULL);
}

static int parse_narrow(uint64_t *value, const char *text, size_t length, int too_large) {
  prand_wide number;
  const int status = prand_wide_parse(&number, text, text + length, too_large);
  return status ? status : prand_wide_narrow(&number, value) ? PRAND_OK : too_large;
}

static int parse_index(uint64_t *index, const char *text, int too_large) {
  return text ? parse_narrow(index, text, strlen(text), too_large) : PRAND_OK;
}

static int parse_seed(prand_seed *seed, const char *text) {
  while (text) {
    if (seed->count == PRAND_MOST_SEED_WORDS) return PRAND_ERROR_SEED;
    const size_t length = strcspn(text, ",");
    const int status = parse_narrow(seed->words + seed->count++, text, length, PRAND_ERROR_SEED);
    if (status != PRAND_OK) return status;
    seed->is_list |= text[length] == ',';
    const bool is_key_of_one = seed->count == 1 && !strcmp(text + length, ",");
    text = text[length] && !is_key_of_one ? text + length + 1 : NULL;
  }
  return PRAND_OK;
}

int prand_open_with(prand_stream **stream, const char *generator, const prand_options *options) {
  if (!options) return prand_open(stream, generator, NULL, NULL, 0);
  if (stream) *stream = NULL;
  if (!stream || !generator) return PRAND_ERROR_ARGUMENT;
  prand_seed seed = {0, {0}, false};
  uint64_t index = 0, substream = 0;
  int status = parse_seed(&seed, options->seed);
  if (status == PRAND_OK) status = parse_index(&index, options->stream, PRAND_ERROR_STREAM);
  if (status == PRAND_OK) status = parse_index(&substream, options->substream, PRAND_ERROR_SUBSTREAM);
  if (status != PRAND_OK) return status;
  status = open_stream(stream, generator, options->family, &seed, index, options->substream ? &substream : NULL);
  if (status == PRAND_OK) status = prand_allow_overlap(*stream, options->allow_overlap);
  if (status == PRAND_OK && options->skip) status = prand_skip_text(*stream, options->skip);
  if (status == PRAND_OK) return status;
  prand_close(*stream);
  *stream = NULL;
  return status;
}

int prand_clone(prand_stream **copy, const prand_stream *stream) {
  if (copy) *copy = NULL;
  if (!copy || !stream) return PRAND_ERROR_ARGUMENT;
  *copy = allocate(prand_size(stream));
  if (!*copy) return PRAND_ERROR_MEMORY;
  memcpy(*copy, stream, prand_size(stream));
  return PRAND_OK;
}

int prand_close(prand_stream *stream) {
  const int status = stream ? stream->error : PRAND_OK;
  free(stream);
  return status;
}
