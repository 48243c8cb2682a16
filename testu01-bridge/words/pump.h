// A thread that reads a pipe ahead of the test, since copying out of a pipe costs about half of what a test does.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

// Reads at most `limit` bytes of a non-blocking descriptor. False if there can be no thread.
bool startPump(int descriptor, uint64_t limit);

// As `read`, but waits up to so long for bytes, and then gives −1.
ssize_t takePumped(char *bytes, size_t most, int milliseconds);

// After this the pump reads no more, and `takePumped` gives what it had read and then 0.
void stopPump(void);
