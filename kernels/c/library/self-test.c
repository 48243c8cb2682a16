// The program that `ctest` runs. Compilers and their flags differ, so it checks every kernel as it was built here.
#include "self-test.h"

#include <prand.h>
#include <stdio.h>

// The cause of a failure, or NULL.
static const char *failure_of(const prand_known *known, const char *instruction_set) {
  uint32_t words[PRAND_KNOWN_WORDS], checksum = 0;
  prand_stream *stream;
  int status = prand_open_address(&stream, known->address);
  if (status == PRAND_OK) status = prand_use_instruction_set(stream, instruction_set);
  if (status == PRAND_OK) status = prand_fill_u32(stream, words, PRAND_KNOWN_WORDS);
  prand_close(stream);
  if (status != PRAND_OK) return prand_strerror(status);
  for (int i = 0; i < PRAND_KNOWN_WORDS; i++) checksum = checksum * 31 + words[i];
  return checksum == known->checksum ? NULL : "wrong words; rebuild without custom compiler flags";
}

int main(void) {
  int checks = 0, failures = 0;
  for (size_t set = 0; prand_instruction_set(set); set++) {
    for (const prand_known *known = prand_known_words; known->address; known++, checks++) {
      const char *const failure = failure_of(known, prand_instruction_set(set));
      if (failure) printf("%s, on %s: %s\n", known->address, prand_instruction_set(set), failure);
      failures += failure != NULL;
    }
  }
  printf("%d of %d checks passed\n", checks - failures, checks);
  return failures > 0 || checks == 0;
}
