# Long checks of the Slurm executor and of installing, and the time that importing takes.
.PHONY: test-slurm test-install bench-import

test-slurm: testu01
	$(PACKAGES) slurmctld slurmd slurm-client munge
	$(TEST) test/long/slurm.test.js

test-install: testu01
	$(PACKAGES) zsh fish
	$(TEST) test/long/install.test.js test/long/testu01-source.test.js test/long/completion.test.js

bench-import: build
	node scripts/time-import.js
