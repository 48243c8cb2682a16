// Copying the system's own apt source with the component that holds TestU01 added.
import { LINE_END } from '../base/encoding.js';

export interface SourceFile {
  /** Ends in `.list` for the one-line form, or `.sources` for deb822. */
  readonly name: string;
  readonly text: string;
}

interface Entry {
  readonly suites: readonly string[];
  readonly components: readonly string[];
  /** The entry again, for binary packages of these suites and components only. */
  rewrite(suites: readonly string[], components: readonly string[]): string;
}

function oneLineEntries(text: string): Entry[] {
  return text.split(LINE_END).flatMap((line): Entry[] => {
    const parts = /^\s*(deb\s+(?:\[[^\]]*\]\s*)?(?!cdrom:)[^\s[]\S*)\s+(\S+)\s+(.*)$/.exec(line.replace(/#.*/, ''));
    if (!parts) return [];
    const rewrite: Entry['rewrite'] = ([suite], components) => `${parts[1]} ${suite} ${components.join(' ')}\n`;
    return [{ suites: [parts[2]], components: parts[3].trim().split(/\s+/), rewrite }];
  });
}

function deb822Entries(text: string): Entry[] {
  const lines = text.split(LINE_END).filter((line) => !line.startsWith('#'));
  return lines
    .join('\n')
    .split(/\n\s*\n/)
    .flatMap((stanza): Entry[] => {
      // A line that starts with a space continues a field, as in an embedded key.
      const fields = stanza.trim().split(/\n(?=\S)/);
      const values = (name: string): string[] =>
        fields.flatMap((field) =>
          field.toLowerCase().startsWith(name) ? field.slice(name.length).trim().split(/\s+/) : [],
        );
      if (!values('types:').includes('deb') || /^(no|false)$/i.test(values('enabled:').join())) return [];
      const kept = fields.filter((field) => !/^(types|suites|components):/i.test(field));
      const rewrite: Entry['rewrite'] = (suites, components) =>
        ['Types: deb', `Suites: ${suites.join(' ')}`, `Components: ${components.join(' ')}`, ...kept, '\n'].join('\n');
      return [{ suites: values('suites:'), components: values('components:'), rewrite }];
    });
}

/**
 * The distribution's own entries, with `non-free` (on Ubuntu `multiverse`) beside `main`. They are told from other
 * vendors' by their suite, which is the release that `osRelease` (the text of /etc/os-release) names.
 */
export function sourcesWithTestU01(files: readonly SourceFile[], osRelease: string): SourceFile[] {
  const ubuntu = /^(ID|ID_LIKE)=.*ubuntu/m.test(osRelease);
  const codenames = [...osRelease.matchAll(/^\w+_CODENAME="?([\w-]+)/gm)].map((match) => match[1]);
  const releases = ubuntu ? codenames : [...codenames, 'oldstable', 'stable', 'testing', 'unstable', 'sid'];
  const copy = (known: readonly string[]): SourceFile[] =>
    files.flatMap(({ name, text }) => {
      const entries = name.endsWith('.list') ? oneLineEntries(text) : deb822Entries(text);
      const copies = entries.flatMap((entry) => {
        const suites = entry.suites.filter((suite) => known.includes(suite));
        const own = suites.length > 0 && entry.components.includes('main');
        return own ? entry.rewrite(suites, ['main', ubuntu ? 'multiverse' : 'non-free']) : [];
      });
      return copies.length > 0 ? { name, text: copies.join('') } : [];
    });
  // Other vendors call their suite `stable` too, so that name counts only where the codename is not used.
  const byCodename = copy(codenames);
  return byCodename.length > 0 ? byCodename : copy(releases);
}
