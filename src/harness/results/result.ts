// The one result format of every battery. docs/results.md describes it, and shapes.ts declares it.
import type { Stored } from '../../files/stored.js';
import type { formatShape } from './format-shape.js';
import type * as shapes from './shapes.js';

export { BATTERIES, BATTERY_TITLES, type BatteryName, type Verdict, VERDICTS } from './names.js';

/** One p-value or count, and its verdict. */
export interface Statistic extends Stored<typeof shapes.statisticShape> {}
/** A statistic, with the test that gave it and the words that it is of. */
export interface Row extends Stored<typeof shapes.rowShape> {}
/** A statistic again, on fresh words. */
export interface Retest extends Stored<typeof shapes.retestShape> {}
/** How the bytes of an outside source become words. */
export interface InputFormat extends Stored<typeof formatShape> {}
/** Where the words came from, and how they were read. */
export interface SourceInfo extends Stored<typeof shapes.sourceShape> {}
/** A run's rows in numbers. */
export interface Summary extends Stored<typeof shapes.summaryShape> {}
/** The part of a run's identity that does not depend on the source. */
export interface BatterySetting extends Stored<typeof shapes.settingShape> {}
/** What a run is a run of. */
export interface RunIdentity extends Stored<typeof shapes.identityShape> {}
/** What a battery found. It is the JSON of `prand crush --json`. */
export interface BatteryResult extends Stored<typeof shapes.resultShape> {}
/** What a battery found in every view. It is the JSON of `prand crush --view all --json`. */
export interface ViewsResult extends Omit<Stored<typeof shapes.viewsShape>, 'runs'> {
  /** One result for each view, plain and then reversed. */
  readonly runs: readonly BatteryResult[];
}
