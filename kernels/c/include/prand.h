/* prand: parallel random streams, with the same bits as `prand gen`.
 *
 *   prand_stream *stream;
 *   int status = prand_open(&stream, "gm55", NULL, NULL, rank);
 *   if (status == PRAND_OK) status = prand_fill_f53(stream, values, count);
 *   if (status != PRAND_OK) fprintf(stderr, "%s\n", prand_strerror(status));
 *   prand_close(stream);
 *
 * A function that returns int returns a status. Nothing prints or aborts. The library has no global mutable state:
 * any number of threads may each use streams of their own. A call may need 160 KiB of stack. */
#ifndef PRAND_H
#define PRAND_H

#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__)
#define PRAND_API __attribute__((visibility("default")))
#else
#define PRAND_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* Statuses */

enum prand_status {
  PRAND_OK = 0,
  PRAND_ERROR_ARGUMENT = 1,         /* A pointer is NULL, or a buffer is too small. */
  PRAND_ERROR_MEMORY = 2,           /* No memory for a stream. */
  PRAND_ERROR_GENERATOR = 3,        /* No such generator was exported. */
  PRAND_ERROR_FAMILY = 4,           /* The generator has no such family. */
  PRAND_ERROR_SEED = 5,             /* The seed is out of range, or would give a degenerate state. */
  PRAND_ERROR_SEEDLESS = 6,         /* The family takes no seed. */
  PRAND_ERROR_STREAM = 7,           /* The family has no stream of that index. */
  PRAND_ERROR_SUBSTREAM = 8,        /* The family has no substream of that index. */
  PRAND_ERROR_NUMBER = 9,           /* Text is not a whole number from 0 up. */
  PRAND_ERROR_LENGTH = 10,          /* The call would pass the stream's safe length. */
  PRAND_ERROR_LAST_POSITION = 11,   /* The call would pass the last position for which jumps were exported. */
  PRAND_ERROR_DISTRIBUTION = 12,    /* A distribution's parameters are out of range. */
  PRAND_ERROR_ADDRESS = 13,         /* Text is not an address. */
  PRAND_ERROR_PARAMS = 14,          /* An address names another parameter file than the exported one. */
  PRAND_ERROR_SAVED = 15,           /* A saved stream is damaged, or this library gives other words for it. */
  PRAND_ERROR_INSTRUCTION_SET = 16, /* The processor or the build lacks that instruction set. */
  PRAND_ERROR_BUILD = 17            /* The library's tables do not fit its kernels. */
};

/* The cause and the cure, in one line that stays valid for ever. */
PRAND_API const char *prand_strerror(int status);

/* Opening and closing */

typedef struct prand_stream prand_stream;

/* Opens stream `index` of a generator's family. A NULL family or seed is the default one. On failure, *stream is NULL.
 * `prand info GENERATOR` describes the families and seeds. */
PRAND_API int prand_open(prand_stream **stream, const char *generator, const char *family, const uint64_t *seed,
                         uint64_t index);

/* The flags of `prand gen` of the same names. NULL or 0 is the default. Integers may pass 64 bits, and are written
 * 42, 1e9, 2^64, 2^64-1, 0xff or 1_000. A seed of several words, at most 8, has commas between them, and mt19937's
 * key of one word has a comma after it. */
typedef struct prand_options {
  const char *family, *seed, *stream, *substream, *skip;
  int allow_overlap;
} prand_options;

/* As prand_open. NULL options are all defaults. */
PRAND_API int prand_open_with(prand_stream **stream, const char *generator, const prand_options *options);

/* As prand_open, from those flags as one text: "gm55 --stream 42 --skip 2^65". */
PRAND_API int prand_open_address(prand_stream **stream, const char *address);

/* Opens a copy, which goes on from the same word. */
PRAND_API int prand_clone(prand_stream **copy, const prand_stream *stream);

/* Frees the stream, which may be NULL, and returns its prand_error. */
PRAND_API int prand_close(prand_stream *stream);

/* Filling arrays. A call that fails writes nothing and does not move the stream. */

PRAND_API int prand_fill_u32(prand_stream *stream, uint32_t *out, size_t count);
/* Two words a value, the low half first. */
PRAND_API int prand_fill_u64(prand_stream *stream, uint64_t *out, size_t count);
/* In [0, 1). f32 and f64 take one word a value. f53 takes two, for 53 random bits. */
PRAND_API int prand_fill_f32(prand_stream *stream, float *out, size_t count);
PRAND_API int prand_fill_f64(prand_stream *stream, double *out, size_t count);
PRAND_API int prand_fill_f53(prand_stream *stream, double *out, size_t count);
/* Two words a value. Uniform values lie in [low, high). */
PRAND_API int prand_fill_uniform(prand_stream *stream, double *out, size_t count, double low, double high);
PRAND_API int prand_fill_normal(prand_stream *stream, double *out, size_t count, double mean, double deviation);
PRAND_API int prand_fill_exponential(prand_stream *stream, double *out, size_t count, double rate);
/* From low to high, both included, without bias. The ends and their distance are below 2^53 in size. Some words are
 * rejected, so these two can meet the safe length midway: they then fail after writing some values. */
PRAND_API int prand_fill_integers(prand_stream *stream, int64_t *out, size_t count, int64_t low, int64_t high);
PRAND_API int prand_fill_integers_u32(prand_stream *stream, uint32_t *out, size_t count, uint32_t low, uint32_t high);

/* Single values of an open stream. A draw that fails gives 0, or NaN for a float, and sets prand_error.
 * prand_next_u32 is at the end of this file. */

PRAND_API uint64_t prand_next_u64(prand_stream *stream);
PRAND_API float prand_next_f32(prand_stream *stream);
PRAND_API double prand_next_f64(prand_stream *stream);
PRAND_API double prand_next_f53(prand_stream *stream);

/* The status of the first single draw that failed, or PRAND_OK. As with ferror, one look after a loop is enough. */
PRAND_API int prand_error(const prand_stream *stream);

/* Position */

/* Passes over so many words, in time logarithmic in their number. */
PRAND_API int prand_skip(prand_stream *stream, uint64_t words);
/* The same, for a number of any size: "2^100". */
PRAND_API int prand_skip_text(prand_stream *stream, const char *words);

/* Allows or forbids reading past the safe length, where the words may also belong to other streams. Forbidding it
 * returns PRAND_ERROR_LENGTH if the stream is already past there. */
PRAND_API int prand_allow_overlap(prand_stream *stream, int allowed);

/* A known defect of this very stream, or NULL. */
PRAND_API const char *prand_warning(const prand_stream *stream);

/* Writes the address of the next word, as arguments for `prand gen` or prand_open_address. Only the path of a parameter
 * file can make it need more than PRAND_TEXT_SIZE bytes, and PRAND_ADDRESS_SIZE is enough for any. */
PRAND_API int prand_address(const prand_stream *stream, char *text, size_t size);
enum { PRAND_TEXT_SIZE = 512, PRAND_ADDRESS_SIZE = 4608 };

/* Writes a checkpoint: one line of text, of under PRAND_TEXT_SIZE bytes, that any machine can restore. It is the
 * address and a checksum, which also covers the next words. */
PRAND_API int prand_save(const prand_stream *stream, char *text, size_t size);
PRAND_API int prand_restore(prand_stream **stream, const char *text);

/* A stream is so many bytes, with no pointers, so memcpy can move it to any memory aligned as malloc's is. */
PRAND_API size_t prand_size(const prand_stream *stream);
/* No less than that, for a generator whose state has so many words; prand/exported.h lists them. */
#define PRAND_SIZE_BOUND(state_words) (sizeof(struct prand_buffer) + 320 + sizeof(uint32_t) * (state_words))

/* The library */

/* The version of prand that exported it. */
PRAND_API const char *prand_version(void);
/* The exported generators, from index 0. NULL past the last. */
PRAND_API const char *prand_generator_name(size_t index);
/* The instruction sets that this processor runs, from the fastest, which a new stream uses. NULL past the last. */
PRAND_API const char *prand_instruction_set(size_t index);
/* Makes the stream use another of them. All give the same bits. */
PRAND_API int prand_use_instruction_set(prand_stream *stream, const char *name);

/* The next word. The two declarations before it are private: they are here so that it can be inline. */

enum { PRAND_BUFFER_WORDS = 2048 };
struct prand_buffer {
  uint32_t words[PRAND_BUFFER_WORDS];
  size_t next, end;
};
PRAND_API uint32_t prand_next_unbuffered(prand_stream *stream);

#if defined(__GNUC_GNU_INLINE__) && !defined(__cplusplus)
static __inline__
#else
PRAND_API inline
#endif
    uint32_t prand_next_u32(prand_stream *stream) {
#ifdef __cplusplus
  prand_buffer *const buffer = reinterpret_cast<prand_buffer *>(stream);
#else
  struct prand_buffer *const buffer = (struct prand_buffer *)(void *)stream;
#endif
  return buffer->next < buffer->end ? buffer->words[buffer->next++] : prand_next_unbuffered(stream);
}

#ifdef __cplusplus
}
#endif

#endif
