// Estimates pi under MPI. Each rank opens a stream of its own and skips to its share of the points, so the result is
// the same for any number of ranks.
//
//   prand export lib && cmake -S lib -B lib/build && cmake --build lib/build
//   mpicc mpi.c -I lib/include lib/build/libprand.a -lm -o pi && mpiexec -n 4 ./pi
#include <mpi.h>
#include <prand.h>
#include <stdio.h>

enum { POINTS = 4000000, BATCH = 4096 };
// A point is two values of the type f53, of two words each.
enum { WORDS_A_POINT = 4 };

static void check(int status) {
  if (status == PRAND_OK) return;
  fprintf(stderr, "prand: %s\n", prand_strerror(status));
  MPI_Abort(MPI_COMM_WORLD, 1);
}

int main(int count, char **arguments) {
  int rank, ranks;
  MPI_Init(&count, &arguments);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  const long first = (long)POINTS * rank / ranks, end = (long)POINTS * (rank + 1) / ranks;

  prand_stream *stream;
  check(prand_open(&stream, "mrg32k3a", NULL, NULL, 0));
  check(prand_skip(stream, first * WORDS_A_POINT));
  long inside = 0, total;
  for (long done = first; done < end; done += BATCH) {
    const long points = end - done < BATCH ? end - done : BATCH;
    double xy[2 * BATCH];
    check(prand_fill_f53(stream, xy, 2 * points));
    for (long i = 0; i < points; i++) inside += xy[2 * i] * xy[2 * i] + xy[2 * i + 1] * xy[2 * i + 1] < 1;
  }
  prand_close(stream);

  MPI_Reduce(&inside, &total, 1, MPI_LONG, MPI_SUM, 0, MPI_COMM_WORLD);
  if (rank == 0) printf("%ld of %d inside, pi is about %.4f\n", total, POINTS, 4.0 * total / POINTS);
  MPI_Finalize();
}
