// What the library can say about statuses, streams and itself.
#include <prand/exported.h>

#include "stream.h"

const char *prand_strerror(int status) {
  switch (status) {
    case PRAND_OK:
      return "no error";
    case PRAND_ERROR_ARGUMENT:
      return "a pointer is NULL, a stream is not open, or a buffer is too small";
    case PRAND_ERROR_MEMORY:
      return "there is no memory for a stream";
    case PRAND_ERROR_GENERATOR:
      return "unknown generator; this library was exported with " PRAND_GENERATOR_NAMES;
    case PRAND_ERROR_FAMILY:
      return "the generator has no such family; \"prand info GENERATOR\" lists its families";
    case PRAND_ERROR_SEED:
      return "the seed is out of range or degenerate; \"prand info GENERATOR\" says which seeds it takes";
    case PRAND_ERROR_SEEDLESS:
      return "this family takes no seed; drop the seed, or drop the family to get the one that does";
    case PRAND_ERROR_STREAM:
      return "the stream's index is outside its family; \"prand info GENERATOR\" gives each family's count";
    case PRAND_ERROR_SUBSTREAM:
      return "the family has no such substream; mrg32k3a's family rngstreams has 2^51 in each stream";
    case PRAND_ERROR_NUMBER:
      return "a seed, index or skip must be a whole number from 0 up (42, 1e9, 2^64, 0xff, 1_000)";
    case PRAND_ERROR_LENGTH:
      return "this passes the stream's safe length; choose a longer family (\"prand info GENERATOR\"), or accept the "
             "overlap with allow_overlap";
    case PRAND_ERROR_LAST_POSITION:
      return "this passes the last position for which jumps were exported; export again with a larger --skip-bits";
    case PRAND_ERROR_DISTRIBUTION:
      return "bad parameters: ends must be finite and in order, a deviation or rate above 0, and integers' ends and "
             "their distance below 2^53";
    case PRAND_ERROR_ADDRESS:
      return "an address is a generator and then at most one each of --family, --seed, --stream, --substream, --skip, "
             "--params and --allow-overlap";
    case PRAND_ERROR_PARAMS:
      return "the generator was not exported with the address's parameter file; export it with --params FILE";
    case PRAND_ERROR_SAVED:
      return "the saved stream is damaged or cut short, or was saved with another parameter file";
    case PRAND_ERROR_INSTRUCTION_SET:
      return "this processor or this build lacks the instruction set; prand_instruction_set lists those that work";
    case PRAND_ERROR_BUILD:
      return "the library's tables do not fit its kernels; export it again and rebuild";
    default:
      return "unknown status";
  }
}

const char *prand_warning(const prand_stream *stream) {
  if (!stream) return NULL;
  const prand_generator *const generator = prand_generator_of(stream);
  const prand_family *const family = prand_family_of(stream);
  if (family->crowded && stream->index >= family->crowded_from) return family->crowded;
  return generator->is_flawed && generator->is_flawed(&stream->seed, stream->index) ? generator->flaw : NULL;
}

const char *prand_version(void) { return PRAND_VERSION; }

const char *prand_generator_name(size_t index) {
  const prand_generator *generator = prand_generators;
  for (; generator->names && index > 0; index--) generator++;
  return generator->names ? generator->names[0] : NULL;
}

const char *prand_instruction_set(size_t index) { return index < IDS_A_SET ? instructionSetName(index) : NULL; }
