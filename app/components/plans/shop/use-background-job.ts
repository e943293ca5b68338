import { useEffect, useState } from "react";
import type { JobAnswer, Jobs } from "./background-jobs.ts";

/** The job's answer for this very `input`; undefined while it is at work, or without an input. */
export function useBackgroundJob<Name extends keyof Jobs>(
  name: Name,
  input: Parameters<Jobs[Name]>[0] | undefined,
): JobAnswer<ReturnType<Jobs[Name]>> | undefined {
  const [done, setDone] = useState<{ input: unknown; answer: JobAnswer<ReturnType<Jobs[Name]>> }>();
  useEffect(() => {
    if (!input) return;
    const worker = new Worker(new URL("./background-jobs.ts", import.meta.url), { type: "module" });
    worker.addEventListener("message", ({ data }) => setDone({ input, answer: data }));
    worker.addEventListener("error", () =>
      setDone({ input, answer: { error: "The calculation could not run. Reload the page and try again." } }),
    );
    worker.postMessage({ name, input });
    return () => worker.terminate();
  }, [name, input]);
  return done?.input === input ? done?.answer : undefined;
}
