// How a fill is cut up for a device. It is the same on every device, so tests on a software one meet the same code.
//
// A row is one word of each stream, in the order of the output; a single stream has rows of one word. A section is a
// run of rows. Each stream of each section starts from a state of its own, which a jump has made, and gets an
// invocation, or a workgroup if the generator is a twister. So the larger a fill is, the more invocations it has.
import type { Origin } from '../../generators/generator.js';
import type { Selection } from '../../streams/selection.js';
import { DEFAULT_UNIT } from '../../streams/values.js';
import { lanesFor, uses } from './shader.js';

export interface Layout {
  /** Who holds a state: a workgroup (`twister`), an invocation (`private`), or none, as a counter is enough. */
  readonly kind: 'twister' | 'private' | 'counter';
  /** The start of each stream's base sequence. */
  readonly origins: readonly Origin[];
  /** The factor that turns a word into a double. */
  readonly unit: number;
  /** The invocations that share a twister's state, or 0. */
  readonly lanes: number;
  /** The words of a stream from one row to the next: more than 1 for a leapfrog. */
  readonly stride: bigint;
  /** The most words of a stream that a section steps through. */
  readonly sectionWords: number;
  /** The rows of a section, a power of two. */
  readonly rows: number;
}

/** The jump to a section's start costs about 120 steps of the cheapest generators, which this length must repay. */
const PRIVATE_SECTION = 256;
/** The turns of a twister's loop, well within llvmpipe's limit. */
const MOST_TURNS = 2 ** 15;
const LEAST_TWISTER_SECTION = 2 ** 13;
const MOST_LANES = 256;

const powerOfTwoUpTo = (limit: number): number => 2 ** Math.floor(Math.log2(limit));

/** A twister's jump adds up about 16·size² words, so with this length it adds at most 48 for each word of the fill. */
function twisterSection(size: number, lanes: number): number {
  return powerOfTwoUpTo(Math.min(Math.max(LEAST_TWISTER_SECTION, (2 * size ** 2) / 3), MOST_TURNS * lanes));
}

type Limits = Pick<GPUSupportedLimits, 'maxComputeInvocationsPerWorkgroup' | 'maxComputeWorkgroupSizeX'>;

export function layoutOf({ origins, leapfrog, family }: Selection, limits: Limits): Layout {
  const [origin] = origins;
  const { window } = origin.engine.shader;
  const stride = leapfrog?.stride ?? 1n;
  const most = Math.min(MOST_LANES, limits.maxComputeInvocationsPerWorkgroup, limits.maxComputeWorkgroupSizeX);
  const lanes = lanesFor(origins, most);
  const sectionWords = window ? twisterSection(window.size, lanes) : PRIVATE_SECTION;
  const plainCounter = uses(origin, 'counter') && origins.length === 1 && stride === 1n;
  return {
    ...{ origins, lanes, stride, sectionWords, unit: family.unit ?? DEFAULT_UNIT },
    kind: window ? 'twister' : plainCounter ? 'counter' : 'private',
    // A leapfrog's section steps over the words between its rows. Past the cost of a jump, each row is a section.
    rows: powerOfTwoUpTo(Math.max(1, sectionWords / Number(stride))),
  };
}
