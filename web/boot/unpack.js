// Fetches the app's WebAssembly on a first visit. A static host compresses with gzip at best, and LZMA makes the module
// a fifth smaller than that. It is unpacked as it arrives, so on a slow network the unpacking takes no time of its own.
// scripts/site/pack.js writes the packed file and puts this code in the page.
//
// The format is Igor Pavlov's LZMA, with lc = 4, lp = 0 and pb = 0. The streaming decoders on npm would take back 9 kB.

/** The packed file is a module with one custom section: these bytes, its own length and the app's, then the stream. */
export const HEAD_BYTES = 24;

/** Where each family of probabilities starts. A length's family has two choices and trees of 8, 8 and 256 leaves. */
const [IS_MATCH, IS_REPEAT, IS_OLDER, IS_THIRD, IS_FOURTH, IS_LONG] = [0, 12, 24, 36, 48, 60];
const [SLOTS, NEAR, ALIGNED, LENGTHS, REPEAT_LENGTHS, LITERALS] = [72, 328, 456, 472, 746, 1020];
/** No symbol takes more input than this. */
const LONGEST_SYMBOL = 32;

/**
 * @param {Uint8Array} input
 * @param {Uint8Array} output
 * @returns {(limit: number) => boolean} Decodes until it has read up to `limit`, and says whether the output is full.
 */
function decoder(input, output) {
  const probabilities = new Uint16Array(LITERALS + 16 * 0x300).fill(1024);
  // The range and the code. In variables, numbers of 32 bits would be boxed at every step.
  const coder = Uint32Array.of(0xffffffff, new DataView(input.buffer).getUint32(HEAD_BYTES + 1));
  const distances = [0, 0, 0, 0];
  let read = HEAD_BYTES + 5;
  let written = 0;
  let state = 0;

  function refill() {
    if (coder[0] >= 1 << 24) return;
    coder[0] <<= 8;
    coder[1] = (coder[1] << 8) | input[read++];
  }

  /** @param {number} at */
  function bit(at) {
    refill();
    const chance = probabilities[at];
    const bound = Math.imul(coder[0] >>> 11, chance) >>> 0;
    if (coder[1] < bound) {
      coder[0] = bound;
      probabilities[at] = chance + ((2048 - chance) >> 5);
      return 0;
    }
    coder[0] -= bound;
    coder[1] -= bound;
    probabilities[at] = chance - (chance >> 5);
    return 1;
  }

  /** @type {(at: number, bits: number) => number} */
  function tree(at, bits) {
    let node = 1;
    for (let index = 0; index < bits; index++) node = (node << 1) | bit(at + node);
    return node - (1 << bits);
  }

  /** @type {(at: number, bits: number) => number} */
  function reversedTree(at, bits) {
    const forward = tree(at, bits);
    let value = 0;
    for (let index = 0; index < bits; index++) value = (value << 1) | ((forward >> index) & 1);
    return value;
  }

  /** @param {number} at */
  function length(at) {
    if (!bit(at)) return tree(at + 2, 3);
    return bit(at + 1) ? 16 + tree(at + 18, 8) : 8 + tree(at + 10, 3);
  }

  /** @param {number} count */
  function distance(count) {
    const slot = tree(SLOTS + 64 * Math.min(count, 3), 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    const least = (2 | (slot & 1)) << bits;
    if (slot < 14) return least + reversedTree(NEAR + least - slot, bits);
    let plain = 0;
    for (let index = 4; index < bits; index++) {
      refill();
      coder[0] >>>= 1;
      const isOne = coder[1] >= coder[0] ? 1 : 0;
      coder[1] -= isOne * coder[0];
      plain = (plain << 1) | isOne;
    }
    return least + (plain << 4) + reversedTree(ALIGNED, 4);
  }

  /** Just after a match, the byte that would have continued it is a hint, until a bit differs from it. */
  function literal() {
    const at = LITERALS + 0x300 * (written ? output[written - 1] >> 4 : 0);
    let hint = state < 7 ? -1 : output[written - distances[0] - 1];
    let node = 1;
    for (let shift = 7; shift >= 0; shift--) {
      const expected = (hint >> shift) & 1;
      const found = bit(at + node + (hint < 0 ? 0 : (1 + expected) << 8));
      node = (node << 1) | found;
      if (found !== expected) hint = -1;
    }
    output[written++] = node;
    state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
  }

  /** Puts its distance first among the last four, and returns its length. */
  function match() {
    const isRepeat = bit(IS_REPEAT + state);
    let age = 3;
    if (isRepeat) age = bit(IS_OLDER + state) && 1 + (bit(IS_THIRD + state) && 1 + bit(IS_FOURTH + state));
    if (age === 0 && !bit(IS_LONG + state)) {
      state = state < 7 ? 9 : 11;
      return 1;
    }
    const count = length(isRepeat ? REPEAT_LENGTHS : LENGTHS);
    const latest = isRepeat ? distances[age] : distance(count);
    for (; age > 0; age--) distances[age] = distances[age - 1];
    distances[0] = latest;
    state = (state < 7 ? 7 : 10) + isRepeat;
    return count + 2;
  }

  return (limit) => {
    while (read < limit && written < output.length) {
      if (!bit(IS_MATCH + state)) literal();
      else for (let left = match(); left > 0; left--, written++) output[written] = output[written - distances[0] - 1];
    }
    return written === output.length;
  };
}

/**
 * Throws if the stream is not a whole packed file.
 * @param {ReadableStream<Uint8Array>} stream
 */
export async function unpack(stream) {
  const reader = stream.getReader();
  let input = new Uint8Array(0);
  while (input.length < HEAD_BYTES + LONGEST_SYMBOL) {
    const { value } = await reader.read();
    if (!value) throw new Error("The packed app is cut short.");
    input = new Uint8Array(await new Blob([input, /** @type {BlobPart} */ (value)]).arrayBuffer());
  }
  const head = new DataView(input.buffer);
  if (head.getUint32(0) !== 0x61736d || head.getUint32(12) !== 0x036c7a31) throw new Error("This is not the packed app.");
  const whole = new Uint8Array(head.getUint32(16));
  const output = new Uint8Array(head.getUint32(20));
  whole.set(input);
  const decodeUpTo = decoder(whole, output);
  for (let arrived = input.length; arrived < whole.length; ) {
    decodeUpTo(arrived - LONGEST_SYMBOL);
    const { value } = await reader.read();
    if (!value) throw new Error("The packed app is cut short.");
    whole.set(value, arrived);
    arrived += value.length;
  }
  if (!decodeUpTo(whole.length + 1)) throw new Error("The packed app is damaged.");
  return output;
}

/**
 * The plain module serves where the service worker holds it already, and wherever the packed one fails.
 * @param {string} plain
 * @param {string} packed
 */
export async function fetchApp(plain, packed) {
  try {
    // In a sandboxed frame, even asking for the service worker throws.
    if (!navigator.serviceWorker?.controller) {
      const module = await unpack(/** @type {ReadableStream} */ ((await fetch(packed)).body));
      return new Response(module, { headers: { "content-type": "application/wasm" } });
    }
  } catch {
    // Whatever is wrong with the plain one too is reported from there.
  }
  return fetch(plain);
}
