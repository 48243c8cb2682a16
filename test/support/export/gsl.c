// Checks the GSL types, and writes the words of each line of stdin: a count, and an address.
#include <assert.h>
#include <gsl/gsl_randist.h>
#include <prand/gsl.h>
#include <stdio.h>

static int errors;

static void count_error(const char *reason, const char *file, int line, int code) {
  (void)file, (void)line, (void)code;
  errors += strstr(reason, "safe length") || strstr(reason, "seed");
}

static gsl_rng *open_rng(const char *address) {
  prand_stream *stream;
  assert(prand_open_address(&stream, address) == PRAND_OK);
  gsl_rng *const rng = prand_gsl_alloc(stream);
  prand_close(stream);
  return rng;
}

static void check_types(void) {
  gsl_rng *const ours = gsl_rng_alloc(prand_gsl_mt19937), *const theirs = gsl_rng_alloc(gsl_rng_mt19937);
  assert(gsl_rng_get(ours) == 1067595299);
  gsl_rng_set(ours, 1234);
  gsl_rng_set(theirs, 1234);
  for (int i = 0; i < 3000; i++) assert(gsl_ran_gamma(ours, 2.5, 1) == gsl_ran_gamma(theirs, 2.5, 1));

  gsl_rng *const clone = gsl_rng_clone(ours), *const stored = gsl_rng_alloc(prand_gsl_mt19937);
  FILE *const file = tmpfile();
  assert(gsl_rng_fwrite(file, ours) == 0);
  gsl_rng_free(ours);
  rewind(file);
  assert(gsl_rng_fread(file, stored) == 0);
  for (int i = 0; i < 5000; i++) {
    const unsigned long word = gsl_rng_get(theirs);
    assert(gsl_rng_get(clone) == word && gsl_rng_get(stored) == word);
  }

  gsl_set_error_handler(count_error);
  gsl_rng *const last = open_rng("gm19 --skip 5999998"), *const mrg = gsl_rng_alloc(prand_gsl_mrg32k3a);
  assert(prand_skip(prand_gsl_stream(last), 1) == PRAND_OK && gsl_rng_uniform(last) < 1 && errors == 0);
  gsl_rng_get(last);
  gsl_rng_uniform(last);
  gsl_rng_set(mrg, 4294944443);
  assert(errors == 3 && gsl_rng_min(mrg) == 1 && gsl_rng_max(mrg) == 4294967087);
  gsl_set_error_handler(NULL);
}

int main(void) {
  check_types();
  char address[1000];
  for (size_t count; scanf("%zu %999[^\n]", &count, address) == 2;) {
    gsl_rng *const rng = open_rng(address);
    while (count-- > 0) fwrite(&(uint32_t){(uint32_t)gsl_rng_get(rng)}, 4, 1, stdout);
    gsl_rng_free(rng);
  }
}
