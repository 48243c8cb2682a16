# Save as .github/workflows/prand.yml in a project that has prand among its devDependencies, and has committed
# prand.config.json and prand.baseline.json. For a generator in C, the config is
#
#   { "cases": [{ "name": "mygen", "code": "src/mygen.c", "seed": 1 }] }
#
# and `prand check --update` writes the baseline. prand compiles the file itself.
name: Random numbers
on: [push, pull_request]

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm ci
      - run: npx --no-install prand setup
      # A case with "code" or "module" needs no build step. Build the programs of "exec" cases here.
      - run: npx --no-install prand check --junit prand.xml
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: prand
          path: prand.xml
