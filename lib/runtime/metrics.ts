import { collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import { singleton } from "./singleton.ts";

/** What this process measures about itself. Figures about runs come from the database: see lib/runs/run-metrics.ts. */
export interface Metrics {
  registry: Registry;
  requestSeconds: Histogram<"method" | "area" | "status">;
  openStreams: Gauge;
}

export function metrics(): Metrics {
  return singleton("metrics", () => {
    const registry = new Registry();
    collectDefaultMetrics({ register: registry, eventLoopMonitoringPrecision: 100 });
    return {
      registry,
      requestSeconds: new Histogram({
        name: "takt_http_request_duration_seconds",
        help: "Time to answer a request, event streams aside.",
        labelNames: ["method", "area", "status"],
        buckets: [0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30],
        registers: [registry],
      }),
      openStreams: new Gauge({
        name: "takt_open_streams",
        help: "Event streams open on this process.",
        registers: [registry],
      }),
    };
  });
}
