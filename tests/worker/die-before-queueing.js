// Saves a run as the web process would, and is killed at the moment that it turns to the queue.
import { systemActor } from "../../dist/lib/access/actor.js";
import { createRun } from "../../dist/lib/runs/create-run.js";
import { queue } from "../../dist/lib/runs/queue/queues.js";

const { problem, ...settings } = JSON.parse(process.argv[2]);
queue("runs").addBulk = () => process.kill(process.pid, "SIGKILL");
await createRun({ actor: systemActor(), problem, settings });
