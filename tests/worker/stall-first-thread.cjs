// The first solver thread gets no processor for a while, as on a machine that is busy with other work.
if (require("node:worker_threads").threadId === 1) {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20_000);
}
