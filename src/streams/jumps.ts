// Reaching a stream's start by jumps that are already known, because making a jump costs far more than applying one.
import { remembered } from '../base/lazy.js';
import type { Engine, Family } from '../generators/generator.js';

const MOST_RECENT = 16;

interface Known {
  /** By distance, the one unused for longest first. */
  readonly recent: Map<bigint, Uint32Array>;
  /** For a stride, the jumps by 1, 2, 4, … strides, as far as they have been needed. */
  readonly ladders: Map<bigint, (Uint32Array | undefined)[]>;
  /** How many streams have been opened. */
  opened: number;
}

const knownOf = remembered<Engine, Known>(() => ({ recent: new Map(), ladders: new Map(), opened: 0 }));

/** As `engine.jump`, but the latest are kept. */
export function keptJump(engine: Engine, distance: bigint): Uint32Array {
  const { recent } = knownOf(engine);
  const jump = recent.get(distance) ?? engine.jump(distance);
  if (!recent.delete(distance) && recent.size === MOST_RECENT) recent.delete(recent.keys().next().value as bigint);
  recent.set(distance, jump);
  return jump;
}

/** The jump by 2^digit strides. */
function rung(engine: Engine, stride: bigint, digit: number): Uint32Array {
  const { ladders } = knownOf(engine);
  let ladder = ladders.get(stride);
  if (!ladder) ladders.set(stride, (ladder = []));
  return (ladder[digit] ??=
    digit > 0 && engine.doubled
      ? engine.doubled(rung(engine, stride, digit - 1))
      : engine.jump(stride << BigInt(digit)));
}

/** In JavaScript, applying so many of a twister's jumps takes as long as making one. */
const MOST_PLAIN_RUNGS = 8;

/**
 * Jumps that together lead to the position `offset` of a stream. In an evenly spaced family there is one for each 1 in
 * the binary index, so all its streams share a few dozen. `plain` says that JavaScript will apply them.
 */
export function jumpsTo(engine: Engine, family: Family, stream: bigint, offset: bigint, plain: boolean): Uint32Array[] {
  const { stride } = family;
  const ones = [];
  const digits = stride ? stream.toString(2) : '';
  for (let i = 0; i < digits.length; i++) if (digits[digits.length - 1 - i] === '1') ones.push(i);
  // Rungs that come by doubling cost no more than one jump. Others repay only if more streams follow the first.
  const repays = engine.doubled ? !plain || ones.length <= MOST_PLAIN_RUNGS : knownOf(engine).opened++ > 0;
  const climbs = stride && repays;
  const distances = [climbs ? 0n : family.start(stream), offset].filter((distance) => distance > 0n);
  return [
    ...(climbs ? ones.map((digit) => rung(engine, stride, digit)) : []),
    ...distances.map((distance) => keptJump(engine, distance)),
  ];
}
