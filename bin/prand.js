#!/usr/bin/env node
require(process.argv[2] === 'gen' ? '../dist/cli-gen.cjs' : '../dist/cli.cjs');
