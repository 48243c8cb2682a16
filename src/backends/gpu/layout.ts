// How a stream is cut into rounds and sections for a device. kernels/wgsl/bulk.wgsl explains the terms.
import type { Origin } from '../../generators/generator.js';
import { isSoftware } from './device.js';
import { isCounter } from './shader.js';

export interface Layout {
  readonly sections: number;
  /** The words that each section makes in a round. */
  readonly length: number;
  /** The words of the stream from one section's start to the next. Absent if the sections are interleaved streams. */
  readonly spacing?: bigint;
  /** Only each so many-th word of a round is given. */
  readonly every: number;
  /** Whether one invocation makes each block of a counter, in place of sections. */
  readonly blocks: boolean;
}

/** A section is as long on any device, so that tests on a software one meet the same loops. Only their number differs. */
const SECTION_STEPS = 256;
/** A counter's words are so cheap that the dispatch would be most of a shorter round's time. */
const LEAST_COUNTER_ROUND = 1 << 21;

export interface Width {
  /** For generators with a state an invocation, and for twisters. Both are powers of two. */
  readonly sections: number;
  readonly workgroups: number;
}

export const WIDTHS: Readonly<Record<'hardware' | 'software', Width>> = {
  hardware: { sections: 1 << 15, workgroups: 256 },
  software: { sections: 1 << 10, workgroups: 4 },
};

export function widthOf(device: GPUDevice): Width {
  return isSoftware(device.adapterInfo) ? WIDTHS.software : WIDTHS.hardware;
}

/** `lanes` is 0 for a generator whose invocations have a state each. */
export function layoutOf(starts: readonly Origin[], stride: bigint, lanes: number, width: Width): Layout {
  const sections = lanes > 0 ? width.workgroups : width.sections;
  const step = Math.max(1, lanes);
  const length = SECTION_STEPS * step;
  if (starts.length > 1) {
    const steps = Math.min(SECTION_STEPS, Math.max(8, Math.floor((sections * SECTION_STEPS) / starts.length)));
    return { sections: starts.length, length: steps * step, every: 1, blocks: false };
  }
  // Past the cost of a jump, each word of a leapfrog is a section of its own.
  if (stride > starts[0].engine.jumpCost) return { sections, length: 1, spacing: stride, every: 1, blocks: false };
  const every = Number(stride);
  if (isCounter(starts[0])) {
    const words = Math.max(sections * length, LEAST_COUNTER_ROUND);
    return { sections: 1, length: words, spacing: BigInt(words), every, blocks: true };
  }
  return { sections, length, spacing: BigInt(length), every, blocks: false };
}
