import type { Command } from 'commander';
import { InputError } from '../../base/errors.js';
import { parseReal } from '../../base/reals.js';
import { type Integral, integrate, type IntegrateOptions } from '../../montecarlo/vegas/integrate.js';
import { table } from '../../report/text.js';
import { addExecutorOptions, executorChoice, type ExecutorFlags } from '../options/executor.js';
import { interruptSignal } from '../interrupt.js';
import { addGeneratorOption, type GeneratorFlags, openChosenStream } from '../options/stream.js';
import { addExamples } from '../help.js';
import { note, print, printJson, progressBar, showStatus, warn } from '../terminal.js';

interface IntegrateFlags
  extends
    GeneratorFlags,
    ExecutorFlags,
    Pick<IntegrateOptions, 'dim' | 'lower' | 'upper' | 'evals' | 'warmup' | 'iterations' | 'jobs' | 'devices' | 'out'> {
  module?: string;
  precision?: string;
  json?: boolean;
}

/** The value to the digits that its error leaves, and two more. */
function withError(value: number, error: number): string {
  const digits =
    error > 0 && value !== 0 ? Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error)) + 2 : 15;
  return `${value.toPrecision(Math.max(1, Math.min(17, digits)))} +- ${error.toExponential(1)}`;
}

function render({ value, error, chi2PerDof, evals, iterations, arithmetic }: Integral): string {
  const rows = iterations.map((each, i) => [
    String(i + 1),
    String(each.evals),
    withError(each.value, each.error),
    each.warmup ? 'warm-up' : '',
  ]);
  const single = arithmetic === 'f32' ? ', in single precision' : '';
  return [
    table([['iteration', 'evaluations', 'estimate', ''], ...rows], [0, 1]),
    `integral = ${withError(value, error)}\n${evals} evaluations${single}; chi-square ${chi2PerDof.toFixed(2)} a degree of freedom`,
  ].join('\n\n');
}

async function run(expression: string | undefined, flags: IntegrateFlags): Promise<void> {
  const { module, dim, lower, upper, evals, warmup, iterations, jobs, devices, out } = flags;
  if ((expression === undefined) === (module === undefined))
    throw new InputError('give either an expression or --module FILE');
  const result = await integrate(expression ?? { module: module ?? '' }, {
    ...{ dim, lower, upper, evals, warmup, iterations, jobs, devices, out, ...executorChoice(flags) },
    precision: flags.precision === undefined ? undefined : parseReal(flags.precision, 'precision'),
    stream: openChosenStream(flags.generator, flags),
    signal: interruptSignal(),
    onNote: note,
    onIteration({ value, error }, fraction) {
      showStatus(() => [`${progressBar(fraction)}  last iteration: ${withError(value, error)}`]);
    },
  });
  if (flags.json) printJson(result);
  else print(render(result));
  result.warnings.forEach(warn);
  if (result.reachedPrecision === false) process.exitCode = 3;
}

/** Commander takes an expression such as -x for an unknown option. This command has no short option that it could be. */
function acceptLeadingMinus(command: Command): void {
  const parseOptions = command.parseOptions.bind(command);
  command.parseOptions = (args) => {
    const { operands, unknown } = parseOptions(args);
    const isExpression = operands.length === 0 && /^-[^-h]/.test(unknown.at(0) ?? '');
    return isExpression ? { operands: unknown.slice(0, 1), unknown: unknown.slice(1) } : { operands, unknown };
  };
}

export function register(program: Command): void {
  const command = program
    .command('integrate')
    .description('integrate a formula over a box by VEGAS')
    .argument('[expression]', 'in x1 ... xD, with ^ for a power')
    .requiredOption('--dim <D>', 'the dimensions')
    .option('--module <FILE>', 'in place of the expression: a module whose default export takes the point')
    .option('--lower <A[,...]>', "the box's lower bounds (default 0)")
    .option('--upper <B[,...]>', 'its upper bounds (default 1)')
    .option('--evals <N>', 'evaluations in all (default 1e6); with --precision, at most (default 1e9)')
    .option('--precision <R>', 'go on until the error is this share of the value')
    .option('--warmup <N>', 'iterations that only train the grid (default 5)')
    .option('--iterations <N>', 'iterations that count, for a fixed --evals (default 5)')
    .option('--jobs <N>', 'threads; the result is the same for any')
    .option('--devices <N>', 'with --backend gpu, which works in single precision: how many')
    .option('--json', 'print JSON');
  addExecutorOptions(addGeneratorOption(command)).option('--out <DIR>', 'the shared folder').action(run);
  acceptLeadingMinus(command);
  addExamples(
    command,
    'prand integrate "exp(-(x1^2 + x2^2 + x3^2))" --dim 3 --lower -5 --upper 5 --evals 1e6',
    'prand integrate "x1^2 + x2^2 < 1" --dim 2 --precision 1e-5 --json',
  );
}
