// Forking gives the user's generator the jump-ahead that it lacks. A process that has run it forward to a test's start
// stays there as a snapshot, and each worker is a fork of one. src/harness/sources/code/server.ts is the other side.
//
//   serve FOLDER HANG_SECONDS
//
// The server and each snapshot listen on a socket in the folder. A request is a list of strings, each ended by a zero
// byte, and then an empty one:
//
//   NAME (load LIBRARY TYPE FUNCTION SEED)... (env VARIABLE=VALUE)... [skip COUNT] ACTION
//
//   hold               becomes a snapshot, on the socket NAME
//   values COUNT       writes raw values to the connection
//   run ARGUMENT...    runs the bridge, with its reports going to the connection
//
// Before the connection closes, the file NAME.end says how the worker ended. Closing it first ends the worker. All the
// processes end, and the folder is removed, when the server's standard input closes.
#pragma once

#ifdef __cplusplus
extern "C" {
#endif

// Returns only in a worker that is to run the bridge, and gives that worker's arguments and their count.
char **serveCode(int *count, char **arguments);

#ifdef __cplusplus
}
#endif
