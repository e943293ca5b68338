// What an option's machine and needs mean for its times: when it can advance, and what it holds meanwhile.
import { InputError } from "../../input-error.ts";
import { SHOP_LIMITS } from "../limits.ts";
import { OpenTime } from "../open-time.ts";
import type { ShopNeed, ShopProblem, ShopResource } from "../problem.ts";

/** Some units of one resource, held through a step's setup, its work or both. */
export interface Hold {
  resource: number;
  units: number;
  inSetup: boolean;
  inWork: boolean;
  /** The units are held only while this is open. It never closes for a resource that is kept in pauses. */
  openTime: OpenTime;
}

export interface Terms {
  /** When the setup, and when the work, can advance: the machine and all that it needs are open. */
  setupTime: OpenTime;
  workTime: OpenTime;
  holds: Hold[];
  holdsInSetup: boolean;
  /** Whether a pause between setup and work would keep a resource that the work does not need. */
  keepsForSetupAlone: boolean;
}

const NEVER_CLOSED = new OpenTime([]);

/** A problem's calendars. Equal ones are one object, and so are the terms of equal options. */
export class Calendars {
  readonly machines: OpenTime[];
  readonly resources: OpenTime[];

  private readonly declared: readonly ShopResource[];
  private readonly resourceIndex: Map<string, number>;
  private readonly bySpans = new Map<string, OpenTime>([["", NEVER_CLOSED]]);
  private readonly unions = new Map<OpenTime, Map<OpenTime, OpenTime>>();
  private readonly terms: Map<string, Terms>[];
  private combinedSpans = 0;

  constructor({ machines, resources = [] }: Pick<ShopProblem, "machines" | "resources">) {
    this.declared = resources;
    this.resourceIndex = new Map(resources.map(({ id }, index) => [id, index]));
    this.machines = machines.map(({ closed }) => this.shared(closed));
    this.resources = resources.map(({ closed }) => this.shared(closed));
    this.terms = machines.map(() => new Map());
  }

  termsOf(machine: number, needs: readonly ShopNeed[] = []): Terms {
    const key = needs.map((need) => `${need.units} ${need.for} ${need.resource}`).join("\n");
    let terms = this.terms[machine].get(key);
    if (!terms) this.terms[machine].set(key, (terms = this.workOut(machine, needs)));
    return terms;
  }

  private workOut(machine: number, needs: readonly ShopNeed[]): Terms {
    const [setup, work] = [this.unitsWithout("work", needs), this.unitsWithout("setup", needs)];
    const [setupTime, workTime] = [setup, work].map((units) =>
      [...units.keys()].reduce((time, at) => this.union(time, this.resources[at]), this.machines[machine]),
    );
    const holds: Hold[] = [];
    let keepsForSetupAlone = false;
    for (const resource of new Set([...setup.keys(), ...work.keys()])) {
      const [forSetup, forWork] = [setup.get(resource) ?? 0, work.get(resource) ?? 0];
      const isKept = this.declared[resource].keptInPauses;
      const hold = (units: number, inSetup: boolean, inWork: boolean): void => {
        const openTime = isKept ? NEVER_CLOSED : inWork ? workTime : setupTime;
        if (units > 0) holds.push({ resource, units, inSetup, inWork, openTime });
      };
      if (forSetup === forWork && (isKept || setupTime === workTime)) {
        hold(forWork, true, true);
      } else {
        hold(forSetup, true, false);
        hold(forWork, false, true);
      }
      keepsForSetupAlone ||= isKept && forSetup > forWork;
    }
    const holdsInSetup = holds.some(({ inSetup }) => inSetup);
    return { setupTime, workTime, holds, holdsInSetup, keepsForSetupAlone };
  }

  /** The units of each resource in one phase: those of all needs that are not for the other phase alone. */
  private unitsWithout(other: ShopNeed["for"], needs: readonly ShopNeed[]): Map<number, number> {
    const units = new Map<number, number>();
    for (const need of needs) {
      const resource = this.resourceIndex.get(need.resource);
      if (resource === undefined || need.for === other) continue;
      units.set(resource, (units.get(resource) ?? 0) + need.units);
    }
    return units;
  }

  private shared(closed: readonly (readonly [number, number])[]): OpenTime {
    const key = closed.join();
    let openTime = this.bySpans.get(key);
    if (!openTime) this.bySpans.set(key, (openTime = new OpenTime(closed)));
    return openTime;
  }

  /** Closed whenever either is. */
  private union(first: OpenTime, second: OpenTime): OpenTime {
    if (first === second || second.alwaysOpen) return first;
    if (first.alwaysOpen) return second;
    const known = this.unions.get(first) ?? new Map<OpenTime, OpenTime>();
    let union = known.get(second);
    if (!union) {
      const spans = first.closedSpansWith(second);
      this.countCombined(spans.length);
      this.unions.set(first, known.set(second, (union = this.shared(spans))));
    }
    return union;
  }

  private countCombined(spans: number): void {
    if ((this.combinedSpans += spans) <= SHOP_LIMITS.combinedClosedSpans) return;
    const fault = `their calendars, combined with those of the machines that need them, have too many closed spans`;
    throw InputError.at("resources", `${fault}; the most is ${SHOP_LIMITS.combinedClosedSpans}`);
  }
}

/** When the first parts leave a step that passes them on once the share `overlap` of its work is done. */
export function firstPartsAt(workTime: OpenTime, start: number, minutes: number, overlap: number): number {
  return minutes > 0 ? workTime.after(workTime.nextOpen(start), overlap * minutes) : start;
}
