"""Loads `prand gen --format npy` in numpy, and shows that seeded mt19937 is numpy's own RandomState."""

import io
import subprocess

import numpy

command = "prand gen mt19937 --seed 42 --type f53 --count 1e5 --format npy"
values = numpy.load(io.BytesIO(subprocess.check_output(command.split())))
print(values.dtype, values.shape, numpy.array_equal(values, numpy.random.RandomState(42).random_sample(100000)))
