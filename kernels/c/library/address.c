// Streams as text: addresses, and the checkpoints that are made of them.
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "stream.h"

typedef struct {
  char *text;
  // The length goes on counting where the text has no more room.
  size_t size, length;
} Writer;

static void write_text(Writer *writer, const char *before, const char *text) {
  const size_t room = writer->length < writer->size ? writer->size - writer->length : 0;
  writer->length += (size_t)snprintf(room ? writer->text + writer->length : NULL, room, "%s%s", before, text);
}

static void write_number(Writer *writer, const char *before, prand_wide number) {
  char digits[PRAND_WIDE_DIGITS];
  write_text(writer, before, prand_wide_format(number, digits));
}

// Text that is cut short could name another word, so none is left.
static int finish(const Writer *writer) {
  if (writer->length < writer->size) return PRAND_OK;
  if (writer->size > 0) writer->text[0] = '\0';
  return PRAND_ERROR_ARGUMENT;
}

static void write_address(Writer *writer, const prand_stream *stream, const char *params) {
  write_text(writer, "", prand_generator_of(stream)->names[0]);
  if (params) write_text(writer, " --params ", params);
  write_text(writer, " --family ", prand_family_of(stream)->name);
  for (int i = 0; i < stream->seed.count; i++) {
    write_number(writer, i == 0 ? " --seed " : ",", prand_wide_of(stream->seed.words[i]));
  }
  if (stream->seed.is_list && stream->seed.count == 1) write_text(writer, ",", "");
  write_number(writer, " --stream ", prand_wide_of(stream->index));
  if (stream->has_substream) write_number(writer, " --substream ", prand_wide_of(stream->substream));
  write_number(writer, " --skip ", prand_position(stream));
  if (stream->allow_overlap) write_text(writer, " --allow-overlap", "");
}

int prand_address(const prand_stream *stream, char *text, size_t size) {
  if (!stream || !text) return PRAND_ERROR_ARGUMENT;
  Writer writer = {text, size, 0};
  write_address(&writer, stream, prand_generator_of(stream)->params_word);
  return finish(&writer);
}

static const char SPACES[] = " \t\r\n";

// Cuts the next word out of the text in place, undoing a shell's quotes and backslashes. It gives NULL at the end, and
// sets *rest to NULL if a quote is left open.
static char *next_word(char **rest) {
  if (!*rest) return NULL;
  char *const word = *rest + strspn(*rest, SPACES), *from = word, *to = word, quote = '\0';
  if (!*word) return NULL;
  for (; *from && (quote || !strchr(SPACES, *from)); from++) {
    if (quote ? *from == quote : *from == '\'' || *from == '"') {
      quote = quote ? '\0' : *from;
    } else {
      if (!quote && *from == '\\' && from[1]) from++;
      *to++ = *from;
    }
  }
  *rest = quote ? NULL : from + (*from != '\0');
  *to = '\0';
  return word;
}

// Reads the flags into the options, and tells whether all were known, whole and given once.
static bool read_flags(char *rest, prand_options *options, const char **params) {
  const struct {
    const char *name, **value;
  } flags[] = {{"--family", &options->family},       {"--seed", &options->seed}, {"--stream", &options->stream},
               {"--substream", &options->substream}, {"--skip", &options->skip}, {"--params", params}};
  const size_t count = sizeof flags / sizeof *flags;
  for (char *word; (word = next_word(&rest));) {
    if (!strcmp(word, "--allow-overlap")) {
      options->allow_overlap = 1;
      continue;
    }
    char *const equals = strchr(word, '=');
    if (equals) *equals = '\0';
    size_t i = 0;
    while (i < count && strcmp(word, flags[i].name)) i++;
    if (i == count || *flags[i].value) return false;
    *flags[i].value = equals ? equals + 1 : next_word(&rest);
    if (!*flags[i].value) return false;
  }
  return rest != NULL;
}

// The file's folder differs from machine to machine, so only its own name is compared.
static bool names_exported_file(const prand_generator *generator, const char *path) {
  const char *const slash = strrchr(path, '/');
  return generator->params_name && !strcmp(generator->params_name, slash ? slash + 1 : path);
}

static int open_words(prand_stream **stream, char *rest) {
  prand_options options = {NULL, NULL, NULL, NULL, NULL, 0};
  const char *params = NULL, *name = next_word(&rest);
  if (name && !strcmp(name, "prand")) name = next_word(&rest);
  if (name && !strcmp(name, "gen")) name = next_word(&rest);
  if (!name || !read_flags(rest, &options, &params)) return PRAND_ERROR_ADDRESS;
  const prand_generator *const generator = prand_find_generator(name);
  if (generator && params && !names_exported_file(generator, params)) return PRAND_ERROR_PARAMS;
  return prand_open_with(stream, name, &options);
}

int prand_open_address(prand_stream **stream, const char *address) {
  if (stream) *stream = NULL;
  if (!stream || !address) return PRAND_ERROR_ARGUMENT;
  char *const copy = malloc(strlen(address) + 1);
  if (!copy) return PRAND_ERROR_MEMORY;
  const int status = open_words(stream, strcpy(copy, address));
  free(copy);
  return status;
}

// A checkpoint is this mark, 16 hexadecimal digits, a space and the address without its file.
static const char MARK[] = "prand-stream-1 ";
enum { HEAD_LENGTH = sizeof MARK - 1 + 16 + 1 };

// The FNV-1a hash.
static uint64_t hash(uint64_t sum, const void *data, size_t size) {
  for (size_t i = 0; i < size; i++) sum = (sum ^ ((const unsigned char *)data)[i]) * UINT64_C(0x100000001b3);
  return sum;
}

int prand_save(const prand_stream *stream, char *text, size_t size) {
  if (!stream || !text) return PRAND_ERROR_ARGUMENT;
  char address[PRAND_TEXT_SIZE - HEAD_LENGTH], checksum[18];
  write_address(&(Writer){address, sizeof address, 0}, stream, NULL);
  // The next words tell one parameter file from another. At the last position there are none.
  uint32_t words[16] = {0};
  prand_stream *copy;
  const int status = prand_clone(&copy, stream);
  if (status != PRAND_OK) return status;
  prand_allow_overlap(copy, 1);
  prand_fill_u32(copy, words, 16);
  prand_close(copy);
  const uint64_t sum = hash(hash(UINT64_C(0xcbf29ce484222325), address, strlen(address)), words, sizeof words);
  snprintf(checksum, sizeof checksum, "%016" PRIx64 " ", sum);
  Writer writer = {text, size, 0};
  write_text(&writer, MARK, checksum);
  write_text(&writer, "", address);
  return finish(&writer);
}

int prand_restore(prand_stream **stream, const char *text) {
  if (stream) *stream = NULL;
  if (!stream || !text) return PRAND_ERROR_ARGUMENT;
  // An editor may have put a byte-order mark before the text.
  if (!strncmp(text, "\xef\xbb\xbf", 3)) text += 3;
  text += strspn(text, SPACES);
  if (strlen(text) < HEAD_LENGTH || strncmp(text, MARK, sizeof MARK - 1)) return PRAND_ERROR_SAVED;
  char again[PRAND_TEXT_SIZE];
  int status = prand_open_address(stream, text + HEAD_LENGTH);
  if (status == PRAND_OK) status = prand_save(*stream, again, sizeof again);
  if (status == PRAND_OK && !strncmp(text, again, HEAD_LENGTH)) return PRAND_OK;
  prand_close(*stream);
  *stream = NULL;
  const bool is_plain =
      status == PRAND_ERROR_MEMORY || status == PRAND_ERROR_GENERATOR || status == PRAND_ERROR_LAST_POSITION;
  return is_plain ? status : PRAND_ERROR_SAVED;
}
