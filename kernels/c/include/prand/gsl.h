/* prand's generators as types of the GNU Scientific Library. Link with both libraries.
 *
 * Each exported generator G, with `_` in place of `-`, has the type prand_gsl_G:
 *
 *   gsl_rng *rng = gsl_rng_alloc(prand_gsl_philox4x32);
 *   gsl_rng_set(rng, 1234);
 *
 * That is stream 0 with --seed 1234. As elsewhere in GSL, seed 0 stands for the default. For any other stream, open it
 * and call prand_gsl_alloc. gsl_rng_get gives the words, and gsl_rng_uniform the type f64. A bad seed, or reading past
 * the safe length, goes to GSL's error handler. If that returns, the seed is the default one, and a draw is 0 or NaN.
 */
#ifndef PRAND_GSL_H
#define PRAND_GSL_H

#include <gsl/gsl_errno.h>
#include <gsl/gsl_rng.h>
#include <string.h>

#include "../prand.h"
#include "exported.h"

#ifdef __cplusplus
extern "C" {
#define PRAND_GSL_EXTERN extern
#else
#define PRAND_GSL_EXTERN
#endif

/* The stream inside a generator of these types, for the functions of prand.h. GSL still owns it. */
static inline prand_stream *prand_gsl_stream(const gsl_rng *rng) { return (prand_stream *)rng->state; }

static inline void prand_gsl_check(int status) {
  if (status != PRAND_OK) gsl_error(prand_strerror(status), __FILE__, __LINE__, GSL_EINVAL);
}

static inline unsigned long prand_gsl_get(void *state) {
  const uint32_t word = prand_next_u32((prand_stream *)state);
  if (word == 0) prand_gsl_check(prand_error((prand_stream *)state));
  return word;
}

static inline double prand_gsl_get_double(void *state) {
  const double value = prand_next_f64((prand_stream *)state);
  if (!(value > 0)) prand_gsl_check(prand_error((prand_stream *)state));
  return value;
}

static inline void prand_gsl_set(void *state, const char *generator, uint64_t seed) {
  prand_stream *stream;
  const int status = prand_open(&stream, generator, NULL, seed == 0 ? NULL : &seed, 0);
  prand_gsl_check(status);
  /* Where the handler returns, the state must still be a stream. */
  if (stream || prand_open(&stream, generator, NULL, NULL, 0) == PRAND_OK) memcpy(state, stream, prand_size(stream));
  prand_close(stream);
}

/* A type is weak, so that all of a program's files share one: gsl_rng_memcpy compares their addresses. It is an array
 * of one, so that its name is a pointer, as those of GSL's own are. */
#define PRAND_GSL_TYPE(G, NAME, STATE_WORDS, LEAST, MOST)                                                     \
  static inline void prand_gsl_set_##G(void *state, unsigned long seed) { prand_gsl_set(state, NAME, seed); } \
  PRAND_GSL_EXTERN __attribute__((weak)) const gsl_rng_type prand_gsl_##G[1] = {                              \
      {NAME, MOST, LEAST, PRAND_SIZE_BOUND(STATE_WORDS), prand_gsl_set_##G, prand_gsl_get, prand_gsl_get_double}};
PRAND_GENERATORS(PRAND_GSL_TYPE)

#define PRAND_GSL_ENTRY(G, NAME, STATE_WORDS, LEAST, MOST) prand_gsl_##G,

/* A generator that goes on from a copy of the stream, or NULL. Free it with gsl_rng_free. */
static inline gsl_rng *prand_gsl_alloc(const prand_stream *stream) {
  static const gsl_rng_type *const types[] = {PRAND_GENERATORS(PRAND_GSL_ENTRY) NULL};
  char address[PRAND_ADDRESS_SIZE] = "";
  prand_gsl_check(prand_address(stream, address, sizeof address));
  address[strcspn(address, " ")] = '\0';
  for (const gsl_rng_type *const *type = types; *type; type++) {
    gsl_rng *const rng = strcmp((*type)->name, address) ? NULL : gsl_rng_alloc(*type);
    if (!rng) continue;
    memcpy(rng->state, stream, prand_size(stream));
    return rng;
  }
  return NULL;
}

#ifdef __cplusplus
}
#endif

#endif
