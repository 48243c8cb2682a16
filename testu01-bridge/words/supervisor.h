#pragma once

// Forks a worker, and returns only in it. The parent keeps the end of what the worker prints, kills it if the
// connection closes or the user's code hangs, and then writes the file `ending`: the lines
//
//   STATUS SIGNAL HUNG TAKES_SEED / the value type / the user's function that was running / a refusal
//
// and then what was printed.
void forkSupervised(int connection, const char *ending, int hangSeconds);
