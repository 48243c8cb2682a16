#!/usr/bin/env node
require(process.argv[2] === 'gen' ? '../dist/bundles/gen.cjs' : '../dist/bundles/cli.cjs');
