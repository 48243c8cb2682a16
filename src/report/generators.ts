// `prand list` and `prand info` as text.
import { formatInteger, formatRoughly } from '../base/integers.js';
import type { FamilyInfo, GeneratorInfo } from '../streams/info.js';
import type { Plan } from '../streams/plan.js';
import { describeFindings } from './findings.js';
import { table, wrap } from './text.js';

const roughly = (integer: string): string => (integer === '0' ? 'by table' : formatRoughly(BigInt(integer)));
const exactly = (integer: string): string => formatInteger(BigInt(integer));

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
  return [name, streams === '0' ? 'by table' : exactly(streams), roughly(length), notes.filter(Boolean).join('; ')];
}

const bulleted = (title: string, items: readonly string[]): string[] =>
  items.length > 0 ? [[title, ...items.map((item) => wrap(item, '  - '))].join('\n')] : [];

export function renderInfo(info: GeneratorInfo): string {
  const weaknesses = info.weaknesses.length > 0 ? info.weaknesses : ['None known.'];
  const facts = {
    'Also called': info.aliases.join(', '),
    Source: info.reference,
    Period: info.period === '0' ? '2^P-1 words, for a set of exponent P' : `${roughly(info.period)} words`,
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
    ...bulleted('Known weaknesses and limits', weaknesses),
    ...bulleted('Test results, on the default family', describeFindings(info)),
  ].join('\n\n');
}

function planAnswer({ enoughStreams, canOverlap, twins, longest, fits }: Plan): string {
  if (!enoughStreams) return 'This does not fit: the family has too few streams.';
  if (longest === undefined) return `These streams can overlap: ${twins ?? 'there is no known distance between them'}.`;
  const bound = `That many streams are non-overlapping up to ${roughly(longest)} words each.`;
  if (canOverlap) return `These streams overlap. ${bound}`;
  const caveat = fits ? '' : " That is past the family's stated safe length, so prand needs --allow-overlap for it.";
  return `These streams are non-overlapping. ${bound}${caveat}`;
}

function mirrorAnswer({ lag, nearest, farthest }: NonNullable<Plan['mirror']>): string {
  const name = (distance: string): string => (distance === '0' ? 'itself' : `s+${distance}`);
  const between = BigInt(farthest) - BigInt(nearest) === 1n ? 'and' : 'to';
  const partners = nearest === farthest ? name(nearest) : `${name(nearest)} ${between} ${name(farthest)}`;
  return `Mirrored orbits link stream s with ${partners}: half of each word's digits come back complemented ${lag} words further along the base sequence.`;
}

export function renderPlan(plan: Plan): string {
  const { generator, family, streams, length, fits, alternative, mirror } = plan;
  const other = alternative && `${alternative.generator} --family ${alternative.family}`;
  return [
    `${generator}, family ${family}: ${exactly(streams)} streams of ${exactly(length)} words`,
    wrap(planAnswer(plan)),
    ...(fits ? [] : [other ? `It fits in: ${other}` : 'No family of any generator fits it.']),
    ...(mirror ? [wrap(mirrorAnswer(mirror))] : []),
  ].join('\n');
}
