# Checks of the library that `prand export` writes.
.PHONY: export-tools

test: export-tools

export-tools:
	$(PACKAGES) cmake
