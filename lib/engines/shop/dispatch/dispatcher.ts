// Silva's (2014) dispatcher, extended to every rule of the shop.
import { routeTimes } from "../bounds/route-times.ts";
import type { Board, Slot } from "../model/board.ts";
import { reservePins } from "../model/reserve-pins.ts";
import type { Sequencing } from "../model/sequencing.ts";
import { NONE, type ShopModel } from "../model/shop-model.ts";
import { Arrivals } from "./arrivals.ts";
import { Outlook } from "./outlook.ts";
import type { Rule } from "./rules.ts";

/** A machine whose best step waits for people or tools looks at this many of its steps in all. */
const MOST_STEPS_TRIED = 4;

/** Pins that are hard to reach may be missed; `repair` mends that. */
export function dispatch(model: ShopModel, rule: Rule): Sequencing {
  return new Dispatcher(model, rule).run();
}

interface Station {
  machine: number;
  /** The steps that wait here, each by its quickest option on the machine, and their work. */
  queue: number[];
  load: number;
  /** The place in the lane for the next pick. Work from there on was reserved for pins. */
  index: number;
  /** It waits until then for people or tools, unless new work comes. */
  idleUntil: number;
  /** The rule's value of its latest pick. */
  value: number;
}

class Dispatcher {
  private readonly board: Board;
  private readonly outlook: Outlook;
  private readonly arrivals: Arrivals;
  private readonly stations: Station[];
  /** By quickest option: whether the step can ever have its people and tools on that machine. */
  private readonly isUsable: Uint8Array;
  private clock = 0;

  constructor(
    private readonly model: ShopModel,
    private readonly rule: Rule,
  ) {
    const board = (this.board = reservePins(model));
    this.outlook = new Outlook(model);
    this.arrivals = new Arrivals(board);
    this.stations = model.optionsOn.map((_, machine) => ({
      machine,
      queue: [],
      load: 0,
      index: 0,
      idleUntil: 0,
      value: NaN,
    }));
    this.isUsable = new Uint8Array(model.machineOf.length).fill(Number(!model.hasResources));
    if (model.hasResources) {
      routeTimes(model).isStaffable.forEach(
        (is, option) => (this.isUsable[model.quickestCrew[option]] |= is),
      );
    }
    for (let order = 0; order < model.orderCount; order++) {
      let operation = model.firstStep[order];
      for (; operation !== NONE && board.isBooked(operation); operation = model.nextStep[operation])
        this.outlook.noteBooked(operation);
      this.outlook.advance(order, operation);
    }
  }

  run(): Sequencing {
    const { arrivals } = this;
    while (arrivals.unbooked > 0) {
      for (const operation of arrivals.take(this.clock)) this.join(operation);
      let picked = false;
      for (const station of this.stationsInTurn()) picked = this.visit(station) || picked;
      const next = this.nextEvent();
      if (next < Infinity) this.clock = next;
      else if (!picked && !arrivals.hasSome(this.clock)) throw new Error("The dispatcher has stalled.");
    }
    return this.board.sequencing();
  }

  /** Where machines share people and tools, the one with the best step by the rule gets them first. */
  private stationsInTurn(): Station[] {
    const { board, clock } = this;
    if (!this.model.hasResources) return this.stations;
    const free = this.stations.filter(
      ({ machine, index, idleUntil }) => Math.max(idleUntil, board.freeAt(machine, index)) <= clock,
    );
    for (const station of free) this.pick(station);
    return free.sort((a, b) => a.value - b.value || 0);
  }

  /** The next time at which a machine becomes free or reaches reserved work, or a step arrives. */
  private nextEvent(): number {
    let next = this.arrivals.nextAfter(this.clock);
    for (const { machine, index, idleUntil } of this.stations) {
      const lane = this.board.lanes[machine];
      const free = Math.max(idleUntil, this.board.freeAt(machine, index));
      const time = free > this.clock || index === lane.length ? free : this.board.times.start[lane[index]];
      if (time > this.clock && time < next) next = time;
    }
    return next;
  }

  /** The step queues where it is expected to end first, behind the work that already waits there. */
  private join(operation: number): void {
    const { model, board } = this;
    if (board.isBooked(operation)) return;
    const previous = model.previousStep[operation];
    const left = model.keepTogether && previous !== NONE ? model.machineOf[board.option[previous]] : NONE;
    let [best, bestEnd] = [NONE, Infinity];
    for (let option = model.firstOption[operation]; option < model.firstOption[operation + 1]; option++) {
      if (model.quickestCrew[option] !== option) continue;
      const isShunned =
        !this.isUsable[option] || (model.machineOf[option] === left && !model.isUnlimited[left]);
      const end = isShunned ? Number.MAX_VALUE / (1 + this.isUsable[option]) : this.expectedEnd(option);
      if (best === NONE || end < bestEnd) [best, bestEnd] = [option, end];
    }
    const station = this.stations[model.machineOf[best]];
    station.queue.push(best);
    station.load += this.workOf(best);
    station.idleUntil = 0;
  }

  private workOf(option: number): number {
    return this.model.minutes[option] + this.model.setups.mean[option];
  }

  private expectedEnd(option: number): number {
    const { model, board } = this;
    const { machine, index, load } = this.stations[model.machineOf[option]];
    const openTime = model.openTimes[machine];
    const free = openTime.after(
      board.freeAt(machine, index),
      model.isUnlimited[machine] ? 0 : Math.max(0, load),
    );
    return openTime.after(
      Math.max(free, board.times.readyAt(model.operationOf[option])),
      this.workOf(option),
    );
  }

  private visit(station: Station): boolean {
    const { board } = this;
    const lane = board.lanes[station.machine];
    let picked = false;
    while (board.freeAt(station.machine, station.index) <= this.clock) {
      const slot = this.nextSlot(station);
      if (slot) {
        this.begin(station, slot);
        if (!this.model.isUnlimited[station.machine]) return true;
        picked = true;
      } else {
        if (station.index === lane.length || board.times.start[lane[station.index]] > this.clock) break;
        station.index++;
      }
    }
    return picked;
  }

  /** The machine's next work. It does not commit itself to a step that must wait for people or tools. */
  private nextSlot(station: Station): Slot | undefined {
    const { model, board, clock } = this;
    const passedOver: number[] = [];
    let idleUntil = Infinity;
    while (passedOver.length < MOST_STEPS_TRIED) {
      const option = this.pick(station, passedOver);
      if (option === NONE) break;
      const slot = board.slotAt(board.forcedRun(option), station.index);
      const ready = Math.max(clock, board.times.readyAt(model.operationOf[option]));
      const isStaffed = slot.setupStart <= model.openTimes[station.machine].nextOpen(ready);
      if (
        (isStaffed && slot.setupStart < idleUntil) ||
        !model.hasResources ||
        model.isUnlimited[station.machine]
      )
        return slot;
      idleUntil = Math.min(idleUntil, slot.setupStart);
      passedOver.push(option);
    }
    if (idleUntil < Infinity) station.idleUntil = idleUntil;
    return undefined;
  }

  /** Ties go to the earlier ready time, then to the earlier order. */
  private pick(station: Station, passedOver: readonly number[] = []): number {
    const { board, rule } = this;
    const { machine, queue, index } = station;
    const hasReservation = index < board.lanes[machine].length;
    let best = NONE;
    let bestValue = Infinity;
    let bestTie = Infinity;
    let bestReady = Infinity;
    for (const option of queue) {
      const step = this.outlook.describe(board, option, index, this.clock);
      const value = rule.value(step);
      if (value > bestValue || passedOver.includes(option)) continue;
      const tie = rule.tieBreak?.(step) ?? 0;
      if (
        best !== NONE &&
        value === bestValue &&
        (tie - bestTie || step.ready - bestReady || option - best) > 0
      )
        continue;
      if (hasReservation && !board.fits(board.slotAt(board.forcedRun(option), index))) continue;
      best = option;
      bestValue = value;
      bestTie = tie;
      bestReady = step.ready;
    }
    station.value = bestValue;
    return best;
  }

  /** Books the run, and with it the next steps that are best done on the same machine. */
  private begin(station: Station, first: Slot): void {
    const { model } = this;
    const picked = model.quickestCrew[first.run[0]];
    station.queue.splice(station.queue.indexOf(picked), 1);
    station.load -= this.workOf(picked);
    let next = NONE;
    for (let slot: Slot | undefined = first; slot; slot = this.continuation(station, next)) {
      this.board.book(slot);
      if (!model.isUnlimited[station.machine]) station.index += slot.run.length;
      for (const option of slot.run) {
        this.arrivals.noteBooked(model.operationOf[option]);
        this.outlook.noteBooked(model.operationOf[option]);
      }
      next = model.nextStep[model.operationOf[slot.run[slot.run.length - 1]]];
    }
    this.outlook.advance(model.orderOf[model.operationOf[picked]], next);
  }

  /** Under `keepTogether` a step that may stay on its machine does so now or never. */
  private continuation({ machine, index }: Station, operation: number): Slot | undefined {
    const { model, board } = this;
    if (!model.keepTogether || model.isUnlimited[machine] || operation === NONE) return undefined;
    const option = model.optionOn(operation, machine);
    if (option === NONE || !board.isReady(operation)) return undefined;
    const slot = board.slotAt(board.forcedRun(option), index);
    const end = model.endOf(slot.run[0], slot.starts[0]);
    const isBest = model
      .optionsOf(operation)
      .every((other) => model.machineOf[other] === machine || this.expectedEnd(other) >= end);
    return isBest && !slot.lacksResource && board.fits(slot) ? slot : undefined;
  }
}
