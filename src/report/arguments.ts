// What JavaScript callers pass to the renderers.
import { checkFields } from '../base/arguments.js';
import { PLAIN } from './text.js';

/** For each kind of result: fields that tell it from the others, and where it comes from. */
const KINDS = {
  battery: [['summary', 'results'], 'the result of runBattery or loadRun'],
  views: [['verdict', 'runs'], "the result of runBattery with view: 'all', or of loadViews"],
  check: [['cases'], 'the result of check'],
  sweep: [['streams', 'cells'], 'the result of sweep or loadSweep'],
  inspection: [['histogram', 'points'], 'the result of inspect'],
} as const;

/** Refuses a result of another kind, a promise of one, or a palette that lacks a style. */
export function checkRendered(kind: keyof typeof KINDS, result: unknown, palette: unknown = PLAIN): void {
  checkFields(result, KINDS[kind][0], KINDS[kind][1]);
  checkFields(palette, Object.keys(PLAIN), 'a palette');
}
