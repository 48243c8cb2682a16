// Compiles a shader for an AMD RDNA2 GPU, with none present. Dawn turns the WGSL into SPIR-V, and Mesa's RADV compiles
// that for a null device, which Dawn itself cannot open.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** scripts/make/gpu.mk fills this folder. */
const FOLDER = resolve('.work/gpu-cost');
const ROOT = `${FOLDER}/root`;

const TO_SPIRV = `
const { create } = await import('webgpu');
const code = (await import('node:fs')).readFileSync(0, 'utf8');
globalThis.gpu = create(['enable-dawn-features=dump_shaders']);
const device = await (await gpu.requestAdapter()).requestDevice();
const module = device.createShaderModule({ code });
device.createComputePipeline({ layout: 'auto', compute: { module, entryPoint: process.argv[1] } });
process.exit(0);`;

/** The whole shader, a loop, or code that a branch skips if no invocation needs it. */
export interface Region {
  readonly kind: 'shader' | 'loop' | 'branch';
  /** Its instructions, without those of the regions inside it. */
  readonly own: readonly string[];
  readonly inner: readonly Region[];
}

export interface Compiled {
  readonly registers: number;
  readonly scratchBytes: number;
  readonly shader: Region;
}

function output(command: readonly string[], variables: Record<string, string>, input = ''): string {
  const libraries = `${ROOT}/usr/lib/x86_64-linux-gnu`;
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: '', LD_LIBRARY_PATH: libraries, ...variables };
  const options = { env, input, encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
  const { status, stdout, stderr } = spawnSync(command[0], command.slice(1), options);
  if (status !== 0) throw new Error(`${command[0]} failed: ${stderr}`);
  return stderr + stdout;
}

interface Span {
  readonly kind: Region['kind'];
  readonly first: number;
  readonly last: number;
}

function regionsOf(lines: readonly string[]): Region {
  const labels = new Map(lines.map((line, i) => [/^(BB\d+):/.exec(line)?.[1], i]));
  const loops = new Map<number, Span>();
  const branches: Span[] = [];
  lines.forEach((line, i) => {
    const match = /^\s+s_c?branch(\w*) (BB\d+)/.exec(line);
    const target = (match && labels.get(match[2])) ?? i;
    if (target < i) loops.set(target, { kind: 'loop', first: target, last: i });
    if (target > i && match?.[1] === '_execz') branches.push({ kind: 'branch', first: i + 1, last: target - 1 });
  });
  // A branch out of a loop encloses nothing.
  const leaves = ({ first, last }: Span): boolean =>
    [...loops.values()].some((loop) => loop.first < first && first <= loop.last + 1 && loop.last <= last);
  const spans = [...loops.values(), ...branches.filter((branch) => !leaves(branch))];
  spans.sort((a, b) => a.first - b.first || b.last - a.last);

  const build = ({ kind, first, last }: Span): Region => {
    const [own, inner] = [new Array<string>(), new Array<Region>()];
    for (let i = first; i <= last; i++) {
      const span = spans.at(0)?.first === i ? spans.shift() : undefined;
      if (span) [, i] = [inner.push(build(span)), span.last];
      else if (lines[i].startsWith('\t')) own.push(lines[i].trim());
    }
    return { kind, own, inner };
  };
  return build({ kind: 'shader', first: 0, last: lines.length - 1 });
}

/** Only bind group 0 is supported. The listing stays in .work/gpu-cost/listing.txt. */
export function compile(code: string, entryPoint: string): Compiled {
  const swiftShader = { VK_DRIVER_FILES: `${ROOT}/usr/lib/chromium/vk_swiftshader_icd.json` };
  const dump = output([process.execPath, '--input-type=module', '-e', TO_SPIRV, entryPoint], swiftShader, code);
  if (!dump.includes('; SPIR-V')) throw new Error(`the shader did not compile: ${dump.slice(-2000)}`);
  const binary = `${FOLDER}/shader.spv`;
  const assembler = [`${ROOT}/usr/bin/spirv-as`, '--target-env', 'spv1.4', '-o', binary, '-'];
  output(assembler, {}, dump.slice(dump.indexOf('; SPIR-V')));
  const [, listing] = output([`${FOLDER}/pipeline`, binary], {
    VK_DRIVER_FILES: `${FOLDER}/radeon.json`,
    RADV_FORCE_FAMILY: 'navi21',
    RADV_PERFTEST: 'cswave32',
    RADV_DEBUG: 'shaders,shaderstats,nocache',
  }).split('@@START');
  const assembly = listing.slice(listing.lastIndexOf('disasm:'));
  writeFileSync(`${FOLDER}/listing.txt`, assembly);
  const statistic = (name: string): number => Number(new RegExp(`^${name}: (\\d+)`, 'm').exec(listing)?.[1]);
  return {
    registers: statistic('VGPRs'),
    scratchBytes: statistic('Scratch size'),
    shader: regionsOf(assembly.split('\n')),
  };
}

/** The instructions that match, among a region's own and those of the branches in it. */
export function countOf({ own, inner }: Region, pattern: RegExp): number {
  const branches = inner.filter(({ kind }) => kind === 'branch');
  return branches.reduce((sum, each) => sum + countOf(each, pattern), own.filter((line) => pattern.test(line)).length);
}

/** The loops directly in a region or in its branches. */
export function loopsOf({ inner }: Region): Region[] {
  return inner.flatMap((each) => (each.kind === 'loop' ? [each] : loopsOf(each)));
}
