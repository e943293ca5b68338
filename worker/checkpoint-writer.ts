import { saveCheckpoint, type Checkpoint, type Lease } from "../lib/runs/lifecycle/lease.ts";
import type { CurvePoint } from "../lib/runs/run.ts";
import { log } from "../lib/runtime/log.ts";
import { extendCurve } from "./curve.ts";

/** Saves checkpoints one at a time. While the database is slow or down, they merge and the solve goes on. */
export class CheckpointWriter {
  private unsaved: Checkpoint | undefined;
  private saving: Promise<void> | undefined;

  constructor(
    private readonly lease: Lease,
    private curve: CurvePoint[],
  ) {}

  write(checkpoint: Checkpoint): void {
    this.merge(checkpoint);
    this.saving ??= this.save().finally(() => (this.saving = undefined));
  }

  /** What is still to be saved, for the write that ends the attempt. */
  async rest(last?: Checkpoint): Promise<Checkpoint | undefined> {
    await this.saving;
    if (last) this.merge(last);
    return this.unsaved;
  }

  private merge(checkpoint: Checkpoint): void {
    const curve = extendCurve(this.curve, checkpoint);
    this.unsaved = {
      ...checkpoint,
      plan: checkpoint.plan ?? this.unsaved?.plan,
      curve: curve === this.curve ? this.unsaved?.curve : curve,
    };
    this.curve = curve;
  }

  private async save(): Promise<void> {
    try {
      while (this.unsaved) {
        const checkpoint = this.unsaved;
        await saveCheckpoint(this.lease, checkpoint);
        if (this.unsaved === checkpoint) this.unsaved = undefined;
      }
    } catch (err) {
      log().debug({ err, ...this.lease }, "A checkpoint was not saved; the next will carry it");
    }
  }
}
