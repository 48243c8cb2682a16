// The buffers of one filler. Commands in a caller's encoder may be submitted at any later time, so what they read is
// never overwritten, and is left to the garbage collector when it is no longer needed here.
import { bufferOf, USAGE } from './device.js';

/** No device needs a binding to start at a multiple of more than 256 bytes. */
export const ALIGNMENT_WORDS = 64;
const PAGE_WORDS = 64 * ALIGNMENT_WORDS;

export class Memory {
  readonly #live = new Set<GPUBuffer>();
  /** Buffers that a caller's encoder may use. */
  readonly #lent = new WeakSet<GPUBuffer>();
  #lending = false;
  /** Buffers that can be destroyed once the commands that are being recorded have been submitted. */
  #spent: GPUBuffer[] = [];
  readonly #scratch = new Map<string, GPUBuffer>();
  #page: GPUBuffer | undefined;
  #used = 0;

  constructor(private readonly device: GPUDevice) {}

  /** A storage buffer of so many words, or with this content. */
  create(content: number | Uint32Array, usage?: number): GPUBuffer {
    const buffer = bufferOf(this.device, content, usage);
    this.#live.add(buffer);
    return buffer;
  }

  release(buffer: GPUBuffer | undefined): void {
    if (buffer && this.#live.delete(buffer) && !this.#lending && !this.#lent.has(buffer)) this.#spent.push(buffer);
  }

  /** A buffer of at least so many words, whose content lasts only until the next fill. */
  scratch(name: string, words: number): GPUBuffer {
    let buffer = this.#scratch.get(name);
    if (buffer && buffer.size >= 4 * words) return buffer;
    this.release(buffer);
    buffer = this.create(2 ** Math.ceil(Math.log2(words)));
    this.#scratch.set(name, buffer);
    return buffer;
  }

  /** Uploads up to 64 words to a place of their own, for use as a uniform or as read-only storage. */
  constants(words: Uint32Array): GPUBufferBinding {
    if (!this.#page || this.#used === PAGE_WORDS) {
      this.release(this.#page);
      this.#page = this.create(PAGE_WORDS, USAGE.uniform | USAGE.storage);
      this.#used = 0;
    }
    const offset = 4 * this.#used;
    this.#used += ALIGNMENT_WORDS;
    this.device.queue.writeBuffer(this.#page, offset, words.slice());
    return { buffer: this.#page, offset, size: words.byteLength };
  }

  /** Makes calls that record into a caller's encoder. */
  lend(calls: () => void): void {
    this.#lending = true;
    try {
      calls();
    } finally {
      this.#lending = false;
      for (const buffer of this.#live) this.#lent.add(buffer);
    }
  }

  /** Call it after a submit. A device lets submitted work finish before it frees a buffer. */
  sweep(): void {
    for (const buffer of this.#spent.splice(0)) buffer.destroy();
  }

  /** Frees every buffer, or only those that no caller's encoder may use. */
  destroy(which: 'all' | 'unlent'): void {
    for (const buffer of this.#live) if (which === 'all' || !this.#lent.has(buffer)) buffer.destroy();
    this.#live.clear();
    this.sweep();
  }
}
