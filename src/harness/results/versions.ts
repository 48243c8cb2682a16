// Which versions of prand and its tools made the parts of a result, where a run was resumed by other ones.
import type { BatteryResult } from './result.js';

type Versions = BatteryResult['versions'];

export function describeVersions(versions: Versions): string {
  return Object.entries(versions)
    .map((pair) => pair.join(' '))
    .join(', ');
}

/** Every version that made a part and, if they differ, a note for each. `describe` names the parts of one. */
export function whoMade<Part extends { readonly versions: Versions }>(
  parts: readonly Part[],
  otherwise: Versions,
  describe: (parts: Part[]) => string,
): { versions: Versions; notes: string[] } {
  const groups = new Map<string, Part[]>();
  for (const part of parts) {
    const makers = describeVersions(part.versions);
    if (!groups.get(makers)?.push(part)) groups.set(makers, [part]);
  }
  const all = [...groups.values()].map(([first]) => first.versions);
  if (all.length < 2) return { versions: all.at(0) ?? otherwise, notes: [] };
  const joined = (name: string): string =>
    [...new Set(all.flatMap((each) => (name in each ? each[name] : [])))].join(' and ');
  return {
    versions: Object.fromEntries(all.flatMap(Object.keys).map((name) => [name, joined(name)])),
    notes: [...groups].map(([makers, own]) => `${describe(own)} ran with ${makers}`),
  };
}
