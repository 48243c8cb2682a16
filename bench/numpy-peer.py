"""numpy's default Generator, refilling a 64 KiB buffer: numpy-peer.py ROUNDS SECONDS doubles|normals.

Prints the GB/s of the best round.
"""
import sys
import time

import numpy

rounds, seconds, kind = int(sys.argv[1]), float(sys.argv[2]), sys.argv[3]
generator, out = numpy.random.default_rng(1), numpy.empty(8192)
fill = {"doubles": generator.random, "normals": generator.standard_normal}[kind]


def rate():
    start, fills = time.perf_counter(), 0
    while (taken := time.perf_counter() - start) < seconds:
        fill(out=out)
        fills += 1
    return fills * out.nbytes / taken / 1e9


print(max(rate() for _ in range(rounds)))
