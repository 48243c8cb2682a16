# The speed of testing the user's own generator.
.PHONY: bench-code

# ARGS can choose some of Crush's tests, as in ARGS='--tests 1..40'.
bench-code: testu01
	$(BENCH) bench/code.ts $(ARGS)
