// What the commands of the Dynamic Creators share.
import type { CreatorOptions } from '../creators/ids.js';
import { secondsLeft } from '../harness/run/progress.js';
import { formatDuration, plural } from '../report/text.js';
import { interruptSignal } from './interrupt.js';
import { print, progressBar, say, showsProgress, showStatus } from './terminal.js';

export function printSet({ id, candidates }: { id: number; candidates: number }, line: string): void {
  print(line);
  if (!showsProgress()) say(`id ${id}: made from candidate ${candidates}`);
}

/** The options that show a search and stop it, and the words for its end. */
export function watchSearch(): [Pick<CreatorOptions<unknown>, 'signal' | 'onProgress'>, (count: number) => string] {
  const began = performance.now();
  const onProgress: CreatorOptions<unknown>['onProgress'] = (made, total, stages) => {
    const left = secondsLeft(began, made, total - made);
    showStatus(() => [
      `${progressBar(made / total)}  ${made}/${total} sets${left ? `, about ${formatDuration(left)} left` : ''}`,
      ...[...stages].slice(0, 8).map(([id, stage]) => `  id ${id}: ${stage}`),
    ]);
  };
  return [
    { signal: interruptSignal(), onProgress },
    (count) => `made ${plural(count, 'set')} in ${formatDuration((performance.now() - began) / 1000)}`,
  ];
}
