#include "pump.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { RING_BYTES = 1 << 20, PIECE_BYTES = 1 << 17 };

static char ring[RING_BYTES];
static int source;
static uint64_t limit;

// `counts` guards these three. `reading` is held during each read, so that none is under way once the pump has stopped.
static uint64_t filled, taken;
static bool ended;
static pthread_mutex_t counts = PTHREAD_MUTEX_INITIALIZER, reading = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t hasBytes = PTHREAD_COND_INITIALIZER, hasRoom = PTHREAD_COND_INITIALIZER;

static uint64_t least(uint64_t a, uint64_t b) { return a < b ? a : b; }

static void *pump(void *unused) {
  for (bool more = true; more;) {
    pthread_mutex_lock(&counts);
    while (filled - taken == RING_BYTES) pthread_cond_wait(&hasRoom, &counts);
    const size_t at = filled % RING_BYTES, room = RING_BYTES - (filled - taken);
    pthread_mutex_unlock(&counts);

    pthread_mutex_lock(&reading);
    const size_t wanted = least(least(room, RING_BYTES - at), least(PIECE_BYTES, limit - filled));
    const ssize_t got = wanted > 0 ? read(source, ring + at, wanted) : 0;
    const bool empty = got < 0 && (errno == EAGAIN || errno == EINTR);
    pthread_mutex_lock(&counts);
    if (got > 0)
      filled += (uint64_t)got;
    else if (!empty)
      ended = true, more = false;
    pthread_mutex_unlock(&counts);
    pthread_mutex_unlock(&reading);
    if (empty)
      poll(&(struct pollfd){.fd = source, .events = POLLIN}, 1, -1);
    else
      pthread_cond_signal(&hasBytes);
  }
  return unused;
}

bool startPump(int descriptor, uint64_t most) {
  pthread_t thread;
  source = descriptor;
  limit = most;
  return pthread_create(&thread, NULL, pump, NULL) == 0;
}

ssize_t takePumped(char *bytes, size_t most, int milliseconds) {
  pthread_mutex_lock(&counts);
  if (filled == taken && !ended) {
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    const long nanoseconds = until.tv_nsec + 1000000L * milliseconds;
    until = (struct timespec){.tv_sec = until.tv_sec + nanoseconds / 1000000000, .tv_nsec = nanoseconds % 1000000000};
    pthread_cond_timedwait(&hasBytes, &counts, &until);
  }
  const size_t at = taken % RING_BYTES, count = least(least(most, filled - taken), RING_BYTES - at);
  const bool more = !ended;
  pthread_mutex_unlock(&counts);
  if (count == 0) return more ? -1 : 0;

  memcpy(bytes, ring + at, count);
  pthread_mutex_lock(&counts);
  taken += count;
  // A full ring is refilled only once it is half empty, which saves most of the wake-ups.
  const bool wake = filled - taken <= RING_BYTES / 2;
  pthread_mutex_unlock(&counts);
  if (wake) pthread_cond_signal(&hasRoom);
  return (ssize_t)count;
}

void stopPump(void) {
  pthread_mutex_lock(&reading);
  pthread_mutex_lock(&counts);
  limit = filled;
  ended = true;
  pthread_mutex_unlock(&counts);
  pthread_mutex_unlock(&reading);
}
