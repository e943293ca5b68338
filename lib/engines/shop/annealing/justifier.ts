import { NONE, type ShopModel } from "../model/shop-model.ts";
import type { Links } from "../model/links.ts";
import { OpenTime } from "../open-time.ts";
import { unitsOverTime } from "../problem.ts";
import { Profile } from "../timing/profile.ts";
import type { StepTimes } from "../timing/step-times.ts";

const NEVER_CLOSED = new OpenTime([]);

/**
 * Forward-backward improvement: all work is pushed as late as it can go without delaying the result, and then as
 * early again, which closes the gaps between holds. It reckons with fixed lengths and without calendars, so it only
 * suggests a list. The schedule times that list, and decides.
 */
export class Justifier {
  /** One for each resource, then one for each machine. */
  private readonly profiles: Profile[];
  /** By machine: whether its order of work must stay, and where its last work ends. */
  private readonly keepsOrder: Uint8Array;
  private readonly free: Float64Array;
  /** By operation, in the direction of the present pass. */
  private readonly release: Float64Array;
  private readonly end: Float64Array;
  private readonly turn: Float64Array;
  private readonly list: Int32Array;

  constructor(private readonly model: ShopModel) {
    const most = model.resources.map((resource) =>
      Math.max(...unitsOverTime(resource).map(([, units]) => units)),
    );
    this.profiles = [...most, ...model.optionsOn.map(() => 1)].map((units) => new Profile([[0, units]]));
    this.keepsOrder = Uint8Array.from(model.optionsOn, (options) =>
      Number(
        model.keepTogether ||
          options.some((option) => model.setups.mean[option] > model.setups.least[option]),
      ),
    );
    this.free = new Float64Array(model.machineCount);
    this.release = new Float64Array(model.operationCount);
    this.end = new Float64Array(model.operationCount);
    this.turn = new Float64Array(model.operationCount);
    this.list = new Int32Array(model.operationCount);
  }

  /** Valid until the next call. */
  justify(times: StepTimes, list: Int32Array): Int32Array {
    const { model, release, turn } = this;
    const { goal, due, orderOf, nextStep, releaseOf } = model;
    const clock = model.terms[0].workTime;
    const hasDeadlines = goal.tardiness + goal.tardyOrders + goal.flowTime + goal.maxTardiness > 0;
    let makespan = 0;
    for (let at = 0; at < list.length; at++) makespan = Math.max(makespan, times.end[at]);
    for (let at = 0; at < list.length; at++) {
      const isBound = hasDeadlines && nextStep[at] === NONE;
      const latest = isBound ? Math.max(times.end[at], goal.flowTime > 0 ? 0 : due[orderOf[at]]) : makespan;
      release[at] = -clock.ownClock(Math.min(latest, makespan));
      turn[at] = -times.end[at];
      this.list[at] = list[list.length - 1 - at];
    }
    this.sort();
    this.pass(times, model.after);
    for (let at = 0; at < list.length; at++) {
      release[at] = clock.ownClock(Math.max(0, releaseOf[at]));
      turn[at] = -this.end[at];
    }
    this.list.reverse();
    this.sort();
    this.pass(times, model.before);
    this.sort();
    return this.list;
  }

  /** Books the list into the first gaps, and leaves each start in `turn`. */
  private pass({ option, setup }: StepTimes, links: Links): void {
    const { model, profiles, free, end, list } = this;
    const { first, steps } = links;
    for (const profile of profiles) profile.clear();
    free.fill(-Infinity);
    for (let place = 0; place < list.length; place++) {
      const operation = list[place];
      const machine = model.machineOf[option[operation]];
      const { holds } = model.terms[option[operation]];
      const length = setup[operation] + model.minutes[option[operation]];
      const fillsGaps = !model.isUnlimited[machine] && !this.keepsOrder[machine];
      const lane = profiles[model.resources.length + machine];
      let start = Math.max(this.release[operation], free[machine]);
      for (let link = first[operation]; link < first[operation + 1]; link++) {
        start = Math.max(
          start,
          end[steps[link]] + model.wait[links === model.before ? steps[link] : operation],
        );
      }
      const count = holds.length + Number(fillsGaps);
      for (let at = 0, fitting = 0; fitting < count;) {
        const profile = at < holds.length ? profiles[holds[at].resource] : lane;
        const isShort = profile.isShort(
          start,
          start + length,
          at < holds.length ? holds[at].units : 1,
          NEVER_CLOSED,
        );
        if (isShort && profile.shortUntil < Infinity && profile.shortUntil > start) {
          start = profile.shortUntil;
          fitting = 0;
        } else {
          fitting++;
          if (++at === count) at = 0;
        }
      }
      this.turn[operation] = start;
      end[operation] = start + length;
      for (let at = 0; at < holds.length; at++)
        profiles[holds[at].resource].book(start, start + length, holds[at].units, operation);
      if (fillsGaps) lane.book(start, start + length, 1, operation);
      else if (!model.isUnlimited[machine]) free[machine] = start + length;
    }
  }

  /** By insertion, as the list is nearly in order. Equal turns keep theirs, so linked steps stay in order. */
  private sort(): void {
    const { list, turn } = this;
    for (let place = 1; place < list.length; place++) {
      const operation = list[place];
      let at = place;
      for (; at > 0 && turn[list[at - 1]] > turn[operation]; at--) list[at] = list[at - 1];
      list[at] = operation;
    }
  }
}
