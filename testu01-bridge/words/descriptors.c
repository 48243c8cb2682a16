// Words from standard input, a file or a pipe. src/harness/sources/bytes has the other side of each.
#define _GNU_SOURCE
#define _FILE_OFFSET_BITS 64
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "../events.h"
#include "clock.h"
#include "feed.h"
#include "pump.h"

enum { LENT = 4, HEARTBEAT_MILLISECONDS = 500 };

// Gives how many bytes it read: 0 only at the end.
typedef size_t Reader(char *bytes, size_t most);

static size_t readWhole(Reader *reader, uint32_t *words, size_t least, size_t most, size_t unit) {
  size_t bytes = 0;
  for (size_t got = 1; got > 0 && (bytes < 4 * least || bytes % (4 * unit) != 0); bytes += got) {
    got = reader((char *)words + bytes, 4 * most - bytes);
  }
  return bytes / (4 * unit) * unit;
}

static size_t fromInput(char *bytes, size_t most) {
  ssize_t got;
  do got = read(STDIN_FILENO, bytes, most);
  while (got < 0 && errno == EINTR);
  return got < 0 ? 0 : (size_t)got;
}

size_t readInput(uint32_t *words, size_t least, size_t most, size_t unit) {
  return readWhole(fromInput, words, least, most, unit);
}

static uint64_t fileOffset;

static size_t fromFile(char *bytes, size_t most) {
  ssize_t got;
  do got = pread(LENT, bytes, most, (off_t)fileOffset);
  while (got < 0 && errno == EINTR);
  if (got < 0) refuse(strerror(errno));
  fileOffset += (uint64_t)got;
  return (size_t)got;
}

static size_t readFile(uint32_t *words, size_t least, size_t most, size_t unit) {
  return readWhole(fromFile, words, least, most, unit);
}

Feed *openFile(uint64_t offset) {
  fileOffset = offset;
  return readFile;
}

static uint64_t toSkip, taken;
static double reportedAt;
static bool pumped;

// The descriptor is shared with Node, which may have made it non-blocking.
static size_t takeFromPipe(char *bytes, size_t most) {
  for (;;) {
    if (milliseconds() - reportedAt >= HEARTBEAT_MILLISECONDS) {
      report("{\"event\":\"input\",\"taken\":%" PRIu64 "}\n", taken);
      reportedAt = milliseconds();
    }
    const ssize_t got = pumped ? takePumped(bytes, most, HEARTBEAT_MILLISECONDS) : read(LENT, bytes, most);
    if (got >= 0) {
      taken += (uint64_t)got;
      return (size_t)got;
    }
    if (pumped) continue;
    if (errno == EAGAIN)
      poll(&(struct pollfd){.fd = LENT, .events = POLLIN}, 1, HEARTBEAT_MILLISECONDS);
    else if (errno != EINTR)
      return 0;
  }
}

static size_t fromPipe(char *bytes, size_t most) {
  static bool inputEnded;
  size_t got = inputEnded ? 0 : fromInput(bytes, most);
  if (got > 0) return got;
  inputEnded = true;
  for (; toSkip > 0; toSkip -= got) {
    got = takeFromPipe(bytes, toSkip < most ? toSkip : most);
    if (got == 0) return 0;
  }
  return takeFromPipe(bytes, most);
}

static size_t readPipe(uint32_t *words, size_t least, size_t most, size_t unit) {
  return readWhole(fromPipe, words, least, most, unit);
}

Feed *openPipe(uint64_t skip, uint64_t most) {
#if defined(F_SETPIPE_SZ)
  // A larger pipe means fewer switches between writer and reader. It fails, harmlessly, on anything else.
  fcntl(LENT, F_SETPIPE_SZ, 1 << 20);
#endif
  pumped = (fcntl(LENT, F_GETFL) & O_NONBLOCK) && startPump(LENT, skip + most);
  toSkip = skip;
  reportedAt = milliseconds();
  return readPipe;
}

static void reportHex(const unsigned char *bytes, size_t count) {
  enum { PIECE = 1 << 14 };
  for (size_t done = 0; done < count;) {
    char text[2 * PIECE];
    int length = 0;
    for (; length < 2 * PIECE && done < count; done++) {
      text[length++] = "0123456789abcdef"[bytes[done] >> 4];
      text[length++] = "0123456789abcdef"[bytes[done] & 15];
    }
    report("%.*s", length, text);
  }
}

void returnToPipe(const uint32_t *words, size_t count) {
  char bytes[1 << 16];
  report("{\"event\":\"input\",\"unused\":\"");
  reportHex((const unsigned char *)words, 4 * count);
  // Bytes that are still on standard input lie between those words and what the pump has read.
  for (size_t got; (got = fromInput(bytes, sizeof bytes)) > 0;) reportHex((unsigned char *)bytes, got);
  if (pumped) stopPump();
  for (ssize_t got; pumped && (got = takePumped(bytes, sizeof bytes, 0)) > 0; taken += (uint64_t)got) {
    reportHex((unsigned char *)bytes, (size_t)got);
  }
  report("\",\"taken\":%" PRIu64 "}\n", taken);
}
