# The benchmark of decoding outside input.
.PHONY: bench-forms

bench-forms: build
	$(PACKAGES) xxd
	$(BENCH) bench/forms.ts
