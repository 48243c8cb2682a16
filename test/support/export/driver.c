// Runs the exported library by commands on stdin, one a line. For each it writes a record: the status and the length of
// the data as 64-bit integers, and the data.
#include <inttypes.h>
#include <prand.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static prand_stream *stream;

static void record(int status, const void *data, size_t size) {
  const uint64_t head[2] = {(uint64_t)status, size};
  fwrite(head, sizeof head, 1, stdout);
  if (size > 0) fwrite(data, size, 1, stdout);
}

static void record_text(int status, const char *text) { record(status, text, text ? strlen(text) : 0); }

// Makes the opened stream the current one.
static void adopt(int status, prand_stream *const *opened) {
  if (status == PRAND_OK || *opened) {
    prand_close(stream);
    stream = *opened;
  }
  record_text(status, status == PRAND_OK ? prand_warning(stream) : prand_strerror(status));
}

// The array ends where its memory does, and starts one element in, so that the sanitizers see any stray store.
#define VALUES(NAME, TYPE, ACTION)                        \
  if (!strcmp(name, NAME)) {                              \
    TYPE *const memory = calloc(count + 1, sizeof(TYPE)); \
    TYPE *const out = memory + 1;                         \
    int status = PRAND_OK;                                \
    ACTION;                                               \
    record(status, out, count * sizeof(TYPE));            \
    free(memory);                                         \
    return;                                               \
  }
#define FILL(NAME, TYPE, ...) VALUES(#NAME, TYPE, status = prand_fill_##NAME(stream, __VA_ARGS__))
#define DRAW(NAME, TYPE)                                                                             \
  VALUES("next_" #NAME, TYPE, for (size_t i = 0; i < count; i++) out[i] = prand_next_##NAME(stream); \
         status = prand_error(stream))

static void make_values(const char *name, char *rest) {
  const size_t count = strtoull(rest, &rest, 10);
  const double first = strtod(rest, &rest), second = strtod(rest, &rest);
  FILL(u32, uint32_t, out, count)
  FILL(u64, uint64_t, out, count)
  FILL(f32, float, out, count)
  FILL(f64, double, out, count)
  FILL(f53, double, out, count)
  FILL(uniform, double, out, count, first, second)
  FILL(normal, double, out, count, first, second)
  FILL(exponential, double, out, count, first)
  FILL(integers, int64_t, out, count, (int64_t)first, (int64_t)second)
  FILL(integers_u32, uint32_t, out, count, (uint32_t)first, (uint32_t)second)
  DRAW(u32, uint32_t)
  DRAW(u64, uint64_t)
  DRAW(f32, float)
  DRAW(f64, double)
  DRAW(f53, double)
  exit(2);
}

// GENERATOR FAMILY SEED INDEX, with - for NULL.
static void open_plainly(const char *rest) {
  char generator[64], family[64], seed_text[64];
  uint64_t index;
  if (sscanf(rest, "%63s %63s %63s %" SCNu64, generator, family, seed_text, &index) != 4) exit(2);
  const uint64_t seed = strtoull(seed_text, NULL, 10);
  prand_stream *opened;
  adopt(prand_open(&opened, generator, *family == '-' ? NULL : family, *seed_text == '-' ? NULL : &seed, index),
        &opened);
}

// Every call must refuse a NULL or a short buffer. The status is the number of those that did not.
static void misuse(void) {
  prand_stream *opened;
  char text[8] = "x";
  double value;
  const int statuses[] = {prand_open(NULL, "gm19", NULL, NULL, 0),
                          prand_open(&opened, NULL, NULL, NULL, 0),
                          prand_open_with(&opened, NULL, &(prand_options){.skip = "1"}),
                          prand_open_address(&opened, NULL),
                          prand_restore(&opened, NULL),
                          prand_clone(&opened, NULL),
                          prand_fill_u32(stream, NULL, 1),
                          prand_fill_u64(NULL, NULL, 0),
                          prand_fill_f64(NULL, &value, 1),
                          prand_fill_normal(stream, NULL, 1, 0, 1),
                          prand_fill_integers(NULL, NULL, 0, 0, 1),
                          prand_skip(NULL, 1),
                          prand_skip_text(stream, NULL),
                          prand_allow_overlap(NULL, 1),
                          prand_use_instruction_set(stream, NULL),
                          prand_save(stream, text, 0),
                          prand_address(stream, text, sizeof text)};
  int accepted = text[0] != '\0' || opened != NULL || prand_close(NULL) != PRAND_OK;
  for (size_t i = 0; i < sizeof statuses / sizeof *statuses; i++) accepted += statuses[i] != PRAND_ERROR_ARGUMENT;
  record(accepted, NULL, 0);
}

static void run(const char *name, char *rest) {
  prand_stream *opened;
  char text[PRAND_ADDRESS_SIZE];
  if (!strcmp(name, "open")) {
    adopt(prand_open_address(&opened, rest), &opened);
  } else if (!strcmp(name, "plain")) {
    open_plainly(rest);
  } else if (!strcmp(name, "clone")) {
    adopt(prand_clone(&opened, stream), &opened);
  } else if (!strcmp(name, "restore")) {
    if (!*rest) prand_save(stream, text, PRAND_TEXT_SIZE);
    adopt(prand_restore(&opened, *rest ? rest : text), &opened);
  } else if (!strcmp(name, "address") || !strcmp(name, "save")) {
    record_text((*name == 'a' ? prand_address : prand_save)(stream, text, sizeof text), text);
  } else if (!strcmp(name, "skip")) {
    record(prand_skip(stream, strtoull(rest, NULL, 10)), NULL, 0);
  } else if (!strcmp(name, "skip_text")) {
    record(prand_skip_text(stream, rest), NULL, 0);
  } else if (!strcmp(name, "allow")) {
    record(prand_allow_overlap(stream, atoi(rest)), NULL, 0);
  } else if (!strcmp(name, "use")) {
    record(prand_use_instruction_set(stream, rest), NULL, 0);
  } else if (!strcmp(name, "set") || !strcmp(name, "generator")) {
    record_text(PRAND_OK, (*name == 's' ? prand_instruction_set : prand_generator_name)((size_t)atoi(rest)));
  } else if (!strcmp(name, "misuse")) {
    misuse();
  } else {
    make_values(name, rest);
  }
}

int main(void) {
  char line[8192];
  while (fgets(line, sizeof line, stdin)) {
    line[strcspn(line, "\n")] = '\0';
    char *rest = line + strcspn(line, " ");
    if (*rest) *rest++ = '\0';
    run(line, rest);
  }
  prand_close(stream);
}
