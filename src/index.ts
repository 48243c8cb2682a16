// The public API. docs/library.md describes it.
export { type BenchOptions, benchmark, type BenchResult } from './library/benchmark.js';
export { type BackendChoice, type BackendName, type InstructionSet, instructionSets } from './backends/choose.js';
export { openStream, type StreamOptions } from './library/open.js';
export { InputError, PrandError, RunError } from './base/errors.js';
export type { ExecutorChoice, SlurmOptions } from './executors/choice.js';
export { cancelSlurmJobs } from './executors/slurm.js';
export { exportLibrary, type ExportOptions, type ExportResult } from './export/export.js';
export type { BatteryChoice } from './harness/batteries/catalog.js';
export type { CaseResult } from './harness/check/case.js';
export { check, type CheckOptions, type CheckResult, initConfig } from './harness/check/check.js';
export { runBattery } from './harness/run/crush.js';
export type { AllViewsOptions, BatteryOptions } from './harness/run/request.js';
export { diagnose, type Finding } from './setup/doctor.js';
export { inspect, type Inspection, type InspectOptions, type Panel } from './harness/inspect/inspect.js';
export type { Progress } from './harness/run/progress.js';
export { reproduceCommand } from './harness/results/reproduce.js';
export type {
  BatteryName,
  BatteryResult,
  Retest,
  Row,
  SourceInfo,
  Summary,
  Verdict,
  ViewsResult,
} from './harness/results/result.js';
export { loadRun, loadViews } from './harness/run/saved.js';
export type { SourceOptions, Testable } from './harness/sources/request.js';
export type { Dependence, TestTally } from './harness/sweep/analysis.js';
export { loadSweep, type SweepResult, type SweepRun } from './harness/sweep/gather.js';
export { estimateSweep, type SweepEstimate } from './harness/sweep/plan.js';
export type { Sweepable, SweepOptions } from './harness/sweep/request.js';
export { sweep } from './harness/sweep/sweep.js';
export type { TestU01 } from './harness/batteries/testu01/locate.js';
export { type SetupOptions, setupTestU01 } from './setup/testu01.js';
export type { IntegerLike } from './base/integers.js';
export { type AliasTable, aliasTable } from './montecarlo/alias.js';
export type { Integrand } from './montecarlo/compile.js';
export { type GridDensity, gridDensity, type GridOptions } from './montecarlo/density.js';
export { exponential, integers, normal, uniform } from './montecarlo/distributions.js';
export type { Sampler } from './montecarlo/sampler.js';
export { type Integral, type IntegrandLike, integrate, type IntegrateOptions } from './montecarlo/vegas/integrate.js';
export { readWeights, type Weights, type WeightsOptions } from './montecarlo/weights.js';
export { writeSamples } from './montecarlo/write.js';
export type { Format } from './output/formats.js';
export { type WriteOptions, writeStream } from './output/write.js';
export type { CreatorOptions } from './creators/ids.js';
export { type CreatedMtSet, type CreateMtOptions, createMtSets } from './creators/mt/creator.js';
export { type CreatedSet, createMtgpSets, type CreateOptions } from './creators/mtgp/creator.js';
export { generatorInfo, planStreams } from './library/info.js';
export { renderCheckJUnit, renderCheckText } from './report/check.js';
export { renderHtml } from './report/html.js';
export { renderInspectionHtml, renderInspectionText } from './report/inspection.js';
export { renderJUnit } from './report/junit.js';
export { renderSweepHtml } from './report/sweep-html.js';
export { renderSweepJUnit, renderSweepText } from './report/sweep.js';
export { renderViewsHtml, renderViewsJUnit, renderViewsText } from './report/views.js';
export { renderText } from './report/terminal.js';
export type { Address } from './streams/address.js';
export { type FamilyInfo, type GeneratorInfo, listGenerators } from './streams/info.js';
export type { Plan, PlanOptions } from './streams/plan.js';
export type { SeedLike } from './streams/seed.js';
export type { StreamChoice } from './streams/selection.js';
export type { Stream } from './streams/stream.js';
export type { ValueArray, ValueType } from './streams/values.js';
export type { BatteryFinding } from './streams/findings.js';
export type { SieveFinding } from './streams/sieve-findings.js';
