// Whether the process that left a file is still there.
import fs from 'node:fs';
import { errorCode } from '../base/errors.js';

/** Changes when a process id is used again. Undefined for a process that is gone or waits only to be collected. */
export function birth(pid: number): string | undefined {
  try {
    if (!fs.existsSync('/proc/self/stat')) {
      process.kill(pid, 0);
      return 'alive';
    }
    const fields = fs
      .readFileSync(`/proc/${pid}/stat`, 'latin1')
      .replace(/^.*\) /s, '')
      .split(' ');
    return fields[0] === 'Z' ? undefined : fields[19];
  } catch (error) {
    return errorCode(error) === 'EPERM' ? 'alive' : undefined;
  }
}
