// Times `import 'prand'` in new processes, beside the same code as separate modules and an empty program.
import { execFileSync } from 'node:child_process';

const RUNS = 25;
const PROGRAMS = {
  'an empty program': '',
  "import 'prand'": "await import('prand');",
  'and a first word': "(await import('prand')).openStream('philox4x32').nextUint32();",
  'as separate modules': "await import('./dist/index.js');",
};

/** The milliseconds of the program's own statements, and of the whole process. */
function time(program) {
  const source = `const began = performance.now(); ${program} console.log(performance.now() - began);`;
  // Reading extra certificates would double the time of Node's own start.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: '' };
  const began = performance.now();
  const printed = execFileSync(process.execPath, ['--input-type=module', '--eval', source], { env });
  return [Number(printed), performance.now() - began];
}

const median = (values) => values.sort((a, b) => a - b)[RUNS >> 1].toFixed(1);
const rounds = Array.from({ length: RUNS }, () => Object.values(PROGRAMS).map(time));
console.table(
  Object.keys(PROGRAMS).map((program, i) => ({
    program,
    'median ms': median(rounds.map((round) => round[i][0])),
    'with Node starting': median(rounds.map((round) => round[i][1])),
  })),
);
