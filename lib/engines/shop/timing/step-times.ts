/** The decisions and times of the steps of one schedule. Each array is by operation. */
export class StepTimes {
  readonly option: Int32Array;
  /** The work before it on its machine; negative if there is none. */
  readonly previous: Int32Array;
  /** The work waits until then, even if it could begin earlier. */
  readonly notBefore: Float64Array;

  /** Open minutes. */
  readonly setup: Float64Array;
  readonly setupStart: Float64Array;
  readonly start: Float64Array;
  readonly end: Float64Array;
  /** When the steps after it may start. */
  readonly handover: Float64Array;

  /** When its setup would have begun, had all people and tools been free. */
  readonly queuesFrom: Float64Array;
  /** The operation that it waits for; negative if it waits for none. */
  readonly cause: Int32Array;
  /** Above 0, in minutes, if it misses its pin, is split from its previous step or never finds its resources. */
  readonly miss: Float64Array;

  constructor(size: number) {
    this.option = new Int32Array(size).fill(-1);
    this.previous = new Int32Array(size).fill(-1);
    this.notBefore = new Float64Array(size);
    this.setup = new Float64Array(size);
    this.setupStart = new Float64Array(size);
    this.start = new Float64Array(size);
    this.end = new Float64Array(size);
    this.handover = new Float64Array(size);
    this.queuesFrom = new Float64Array(size);
    this.cause = new Int32Array(size).fill(-1);
    this.miss = new Float64Array(size);
  }

  copyStep(other: StepTimes, operation: number): void {
    this.option[operation] = other.option[operation];
    this.previous[operation] = other.previous[operation];
    this.notBefore[operation] = other.notBefore[operation];
    this.setup[operation] = other.setup[operation];
    this.setupStart[operation] = other.setupStart[operation];
    this.start[operation] = other.start[operation];
    this.end[operation] = other.end[operation];
    this.handover[operation] = other.handover[operation];
    this.queuesFrom[operation] = other.queuesFrom[operation];
    this.cause[operation] = other.cause[operation];
    this.miss[operation] = other.miss[operation];
  }
}
