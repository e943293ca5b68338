// HiGHS runs as WebAssembly, whose heap ends at 2 GiB. An allocation that fails there aborts it, and says nothing more.
const CODE = "ERR_HIGHS_MEMORY";

export const HIGHS_MEMORY_ADVICE =
  "The exact solver ran out of memory, of which it can use 2 GB however much the machine has. Plan fewer periods or products, or choose another method.";

/** Says what an abort of HiGHS means, and leaves any other error as it is. */
export function explainAbort(error: unknown): unknown {
  if (!(error instanceof WebAssembly.RuntimeError && error.message.startsWith("Aborted("))) return error;
  // A code crosses to another thread, which a class would not.
  return Object.assign(new Error(HIGHS_MEMORY_ADVICE, { cause: error }), { code: CODE });
}

export function isHighsMemoryError(error: Error): boolean {
  return "code" in error && error.code === CODE;
}
