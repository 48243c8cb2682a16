// Shell completion. The script only asks prand for the words, so it never goes out of date.
import type { Command } from 'commander';
import { generators } from '../../generators/registry.js';
import { INPUT_FORMATS, VIEWS } from '../../harness/results/format.js';
import { BATTERIES } from '../../harness/results/result.js';
import { parseChoice } from '../../base/names.js';
import { FORMATS } from '../../output/formats.js';
import { VALUE_TYPES } from '../../streams/values.js';
import { addExamples } from '../help.js';
import { print } from '../terminal.js';
import { BACKENDS } from '../../backends/choose.js';
import { EXECUTORS } from '../../executors/choice.js';

const BASH = `_prand() { COMPREPLY=($(prand complete -- "\${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)); }
complete -o default -F _prand prand`;

const SCRIPTS = {
  bash: BASH,
  zsh: `_prand() {
  local -a found=(\${(f)"$(prand complete -- "\${(@)words[2,CURRENT]}" 2>/dev/null)"})
  if (( $#found )); then compadd -a found; else _files; fi
}
(( $+functions[compdef] )) || { autoload -Uz compinit && compinit; }
compdef _prand prand`,
  fish: `function __prand_words
  set -l before (commandline -opc)
  set -l current (commandline -ct)
  prand complete -- $before[2..] "$current" 2>/dev/null
end
complete -c prand -f -n 'count (__prand_words) >/dev/null' -a '(__prand_words)'`,
};

const GENERATORS = generators.map(({ name }) => name);
const VALUES: Readonly<Record<string, readonly string[]>> = {
  '--battery': BATTERIES,
  '--format': FORMATS,
  '--type': VALUE_TYPES,
  '--backend': BACKENDS,
  '--executor': EXECUTORS,
  '--view': VIEWS,
  '--input-format': INPUT_FORMATS,
  '--generator': GENERATORS,
  generator: GENERATORS,
  generators: GENERATORS,
  tool: ['testu01'],
  shell: Object.keys(SCRIPTS),
};

/** What the last of the words could become. Nothing means that it is a file, or anything. */
function candidates(program: Command, words: readonly string[]): readonly string[] {
  const help = program.createHelp();
  if (words.length <= 1) return help.visibleCommands(program).map((command) => command.name());
  const command = program.commands.find((each) => each.name() === words[0]);
  if (!command) return [];
  const [previous, current] = words.slice(-2);
  const named = generators.find(({ name }) => words.includes(name));
  if (previous === '--family') return named?.families.map(({ name }) => name) ?? [];
  const awaiting = command.options.find(
    ({ long, short, required }) => required && (long === previous || short === previous),
  );
  if (!awaiting && current.startsWith('-')) return help.visibleOptions(command).flatMap(({ long }) => long ?? []);
  const key = awaiting?.long ?? command.registeredArguments.at(0)?.name() ?? '';
  if (key === '--view' && command.name() === 'crush') return [...VIEWS, 'all'];
  return Object.hasOwn(VALUES, key) ? VALUES[key] : [];
}

export function register(program: Command): void {
  const command = program
    .command('completion')
    .description('print a script that completes commands in a shell')
    .argument('<shell>', 'bash, zsh or fish')
    .action((shell: string) => {
      print(SCRIPTS[parseChoice(shell, ['bash', 'zsh', 'fish'], 'shell')]);
    });
  addExamples(command, 'source <(prand completion bash)', 'prand completion fish | source');
  program
    .command('complete', { hidden: true })
    .argument('[words...]')
    .action((words: string[]) => {
      const fitting = candidates(program, words).filter((word) => word.startsWith(words.at(-1) ?? ''));
      if (fitting.length > 0) print(fitting.join('\n'));
    });
}
