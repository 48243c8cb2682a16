// What the bulk kernels share. src/backends/gpu/cursor.ts fills in the job.
//
// The stream is cut into rounds of many sections, whose start states stay in `states`. The entry point `jump` makes
// states from others, and `fill` gives the words of some sections.
//
// llvmpipe silently ends an invocation's loops after 65,535 turns in all. The longest here takes under half of that.

struct Job {
  // Slots of `states`: where the first section's state is, and where its new one goes.
  source: u32,
  destination: u32,
  first_section: u32,
  sections: u32,
  // Which of `jumps` to apply.
  jump: u32,
  // The words that each section makes. Word r of section s is word s·section_stride + r·row_stride of the round.
  length: u32,
  section_stride: u32,
  row_stride: u32,
  // Of the round's words from `begin` to before `end`, each `every`-th goes to the output from `output_start` on.
  begin: u32,
  end: u32,
  every: u32,
  output_start: u32,
  floats: u32,
  // Whether `fill` keeps the states that it ends with.
  save: u32,
}

@group(0) @binding(0) var<uniform> job: Job;
@group(0) @binding(1) var<storage, read_write> states: array<u32>;
@group(0) @binding(2) var<storage, read> jumps: array<u32>;
@group(0) @binding(3) var<storage, read_write> output: array<u32>;

fn emit(index: u32, word: u32) {
  if (index < job.begin || index >= job.end) {
    return;
  }
  var place = index - job.begin;
  if (job.every > 1u) {
    if (place % job.every != 0u) {
      return;
    }
    place /= job.every;
  }
  var value = word;
  if (job.floats != 0u) {
    value = prand_float_bits(word);
  }
  output[job.output_start + place] = value;
}
