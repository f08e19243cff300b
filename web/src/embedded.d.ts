// What build.js puts into the scripts.

/** The WebAssembly module, gzipped, in base 64. */
declare const MODULE: string;
/** The worker's script. */
declare const WORKER: string;
/** The text of examples/sample.csv. */
declare const SAMPLE: string;
