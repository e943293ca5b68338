// On solver threads, WebAssembly gets no memory beyond what it starts with.
if (!require("node:worker_threads").isMainThread) {
  WebAssembly.Memory.prototype.grow = () => {
    throw new RangeError("Maximum memory size exceeded");
  };
}
