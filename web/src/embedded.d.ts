// Declares the constants whose values web/build.js writes into the scripts when it builds the app.

/** The WebAssembly module, gzipped, in base 64. */
declare const MODULE: string;
/** The worker's script. */
declare const WORKER: string;
/** The text of examples/sample.csv. */
declare const SAMPLE: string;
