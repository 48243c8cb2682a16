#define _GNU_SOURCE
#include "server.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <sys/wait.h>
#include <unistd.h>
#if defined(__linux__)
#include <sys/prctl.h>
#endif

#include "../events.h"
#include "code.h"
#include "supervisor.h"

enum { REPORTS = 3, LONGEST_REQUEST = 1 << 18, MOST_STRINGS = 1 << 11 };

static const char *folder;
static int hangSeconds, nowhere;

static int listenOn(const char *name) {
  struct sockaddr_un address = {.sun_family = AF_UNIX};
  const int length = snprintf(address.sun_path, sizeof address.sun_path, "%s/%s", folder, name);
  const int listener = socket(AF_UNIX, SOCK_STREAM, 0);
  if (length >= (int)sizeof address.sun_path || listener < 0 ||
      bind(listener, (struct sockaddr *)&address, sizeof address) < 0 || listen(listener, SOMAXCONN) < 0) {
    perror("cannot make a socket");
    _exit(1);
  }
  return listener;
}

static _Noreturn void shutDown(void) {
  signal(SIGTERM, SIG_IGN);
  kill(0, SIGTERM);
  for (int tries = 0; tries < 500 && waitpid(-1, NULL, WNOHANG) >= 0; tries++) usleep(1000);
  DIR *entries = opendir(folder);
  for (struct dirent *entry; entries && (entry = readdir(entries));) unlinkat(dirfd(entries), entry->d_name, 0);
  rmdir(folder);
  kill(0, SIGKILL);
  _exit(0);
}

// Returns only in a child, one for each connection. `lifeline` is −1 in a snapshot.
static int acceptEach(int listener, int lifeline) {
  signal(SIGCHLD, SIG_IGN);
  for (;;) {
    struct pollfd events[] = {{.fd = listener, .events = POLLIN}, {.fd = lifeline, .events = POLLIN}};
    if (poll(events, 2, -1) < 0) continue;
    if (events[1].revents) shutDown();
    const int connection = accept(listener, NULL, NULL);
    if (connection < 0) continue;
    if (fork() == 0) {
      signal(SIGCHLD, SIG_DFL);
      close(listener);
      return connection;
    }
    close(connection);
  }
}

// The strings of a request, and then NULL. A snapshot keeps its own, since the environment may point into it.
static char **readRequest(int connection) {
  char *text = malloc(LONGEST_REQUEST), **strings = calloc(MOST_STRINGS, sizeof *strings);
  size_t length = 0;
  while (text && strings && (length < 2 || text[length - 1] || text[length - 2])) {
    const ssize_t got = read(connection, text + length, LONGEST_REQUEST - length);
    if (got <= 0) _exit(1);
    length += (size_t)got;
  }
  if (length == 0) _exit(1);
  for (int count = 0; *text && count < MOST_STRINGS - 8; text += strlen(text) + 1) strings[count++] = text;
  return strings;
}

static _Noreturn void writeValues(uint64_t count) {
  static uint64_t values[BLOCK_WORDS / 2];
  while (count > 0) {
    const size_t made = makeValues(values, count < BLOCK_WORDS / 2 ? (size_t)count : BLOCK_WORDS / 2);
    for (size_t done = 0, bytes = made * codeValueBytes(); done < bytes;) {
      const ssize_t written = write(REPORTS, (char *)values + done, bytes - done);
      if (written < 0 && errno != EINTR) _exit(0);
      if (written > 0) done += (size_t)written;
    }
    count -= made;
  }
  _exit(0);
}

static bool is(char **step, const char *name, int operands) { return *step && !strcmp(*step, name) && step[operands]; }

// Does the steps before the action, and gives the action.
static char **prepare(char **step) {
  for (; is(step, "load", 4); step += 5) loadCode(step[1], step[2], step[3], strtoull(step[4], NULL, 10));
  for (; is(step, "env", 1); step += 2) putenv(step[1]);
  if (!is(step, "skip", 1)) return step;
  skipValues(strtoull(step[1], NULL, 10));
  return step + 2;
}

char **serveCode(int *count, char **arguments) {
  if (*count != 4) refuse("wrong arguments");
  // Shutting down signals the whole process group, which must be the server's own.
  if (getpgrp() != getpid() && setpgid(0, 0) < 0) refuse("cannot make a process group");
#if defined(__linux__)
  // The server must outlive its parent, to end the others. Snapshots become its children, so none is left uncollected.
  prctl(PR_SET_PDEATHSIG, 0);
  prctl(PR_SET_CHILD_SUBREAPER, 1);
#endif
  folder = arguments[2];
  hangSeconds = atoi(arguments[3]);
  nowhere = open("/dev/null", O_RDWR);
  int listener = listenOn("server");
  report("{\"event\":\"listening\"}\n");

  for (int lifeline = STDIN_FILENO;; lifeline = -1) {
    // Descriptors 0 to 3 stay taken, so that no file of the user's code gets one.
    for (int descriptor = lifeline + 1; descriptor <= REPORTS; descriptor++) dup2(nowhere, descriptor);
    const int connection = acceptEach(listener, lifeline);
    dup2(nowhere, STDIN_FILENO);
    char **request = readRequest(connection), ending[256];
    snprintf(ending, sizeof ending, "%s/%s.end", folder, request[0]);
    forkSupervised(connection, ending, hangSeconds);

    char **action = prepare(request + 1);
    dup2(connection, REPORTS);
    close(connection);
    if (is(action, "values", 1)) writeValues(strtoull(action[1], NULL, 10));
    if (is(action, "run", 1)) {
      for (*count = 0; action[*count];) ++*count;
      return action;
    }
    if (!is(action, "hold", 0)) refuse("wrong arguments");
    // The worker ends, which tells its supervisor that the snapshot is ready.
    listener = listenOn(request[0]);
    const pid_t snapshot = fork();
    if (snapshot < 0) perror("cannot start a process");
    if (snapshot != 0) _exit(snapshot < 0);
  }
}
