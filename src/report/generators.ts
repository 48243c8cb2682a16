// `prand list` and `prand info` as text.
import { formatInteger, formatRoughly } from '../integers.js';
import type { FamilyInfo, GeneratorInfo } from '../streams/info.js';
import { table, wrap } from './text.js';

const roughly = (integer: string): string => formatRoughly(BigInt(integer));

export function renderList(generators: readonly GeneratorInfo[]): string {
  const rows = generators.map(({ name, period, families, summary }) => {
    const family = families.find((each) => each.default) ?? families[0];
    return [name, roughly(period), roughly(family.streams), roughly(family.length), summary];
  });
  const listing = table([['generator', 'period', 'streams', 'words each', 'what it is'], ...rows]);
  return `${listing}\n\nStreams and lengths are those of the default family. "prand info GEN" gives the rest.`;
}

function familyRow({ name, streams, length, substreams, default: isDefault }: FamilyInfo): string[] {
  const notes = [
    isDefault ? 'default' : '',
    substreams ? `${roughly(substreams.count)} substreams of ${roughly(substreams.length)} words` : '',
  ];
  return [name, formatInteger(BigInt(streams)), roughly(length), notes.filter(Boolean).join('; ')];
}

export function renderInfo(info: GeneratorInfo): string {
  const facts = {
    'Also called': info.aliases.join(', '),
    Source: info.reference,
    Period: `${roughly(info.period)} words`,
    Equidistribution: info.equidistribution ? `approximate, up to ${info.equidistribution} dimensions (published)` : '',
    Seed: info.seed,
  };
  return [
    `${info.name}: ${info.summary}`,
    Object.entries(facts)
      .flatMap(([label, fact]) => (fact ? wrap(fact, label.padEnd(18)) : []))
      .join('\n'),
    table([['family', 'streams', 'safe length (words)', ''], ...info.families.map(familyRow)]),
    ...(info.families.length > 1 ? ['Families overlap each other, so keep to one in a computation.'] : []),
    ['Known weaknesses and limits', ...info.weaknesses.map((weakness) => wrap(weakness, '  - '))].join('\n'),
  ].join('\n\n');
}
