// Silva's (2014) dispatcher, extended to alternative machines, calendars, changeovers and pins.
import type { Board, Slot } from "../model/board.ts";
import { reservePins } from "../model/reserve-pins.ts";
import type { Sequencing } from "../model/sequencing.ts";
import { NONE, type ShopModel } from "../model/shop-model.ts";
import { Outlook } from "./outlook.ts";
import type { Rule } from "./rules.ts";

/** Pins that are hard to reach may be missed; `keepPins` mends that. */
export function dispatch(model: ShopModel, rule: Rule): Sequencing {
  return new Dispatcher(model, rule).run();
}

interface Station {
  machine: number;
  /** The options that wait here, and their work. */
  queue: number[];
  load: number;
  /** The place in the lane for the next pick. Work from there on was reserved for pins. */
  index: number;
}

class Dispatcher {
  private readonly board: Board;
  private readonly outlook: Outlook;
  private readonly stations: Station[];
  /** Steps that follow reserved work, latest first. Each joins a queue once the step before it has begun. */
  private readonly held: number[] = [];
  private arrivals: number[] = [];
  private unfinished = 0;
  private clock = 0;

  constructor(
    private readonly model: ShopModel,
    private readonly rule: Rule,
  ) {
    this.board = reservePins(model);
    this.outlook = new Outlook(model);
    this.stations = model.optionsOn.map((_, machine) => ({ machine, queue: [], load: 0, index: 0 }));
    for (let order = 0; order < model.orderCount; order++) {
      let operation = model.firstStep[order];
      while (operation !== NONE && this.board.isBooked(operation)) operation = model.nextStep[operation];
      if (operation === NONE) continue;
      this.unfinished++;
      this.outlook.advance(order, operation);
      (model.previousStep[operation] === NONE ? this.arrivals : this.held).push(operation);
    }
    this.held.sort((a, b) => this.board.start[b - 1] - this.board.start[a - 1]);
  }

  run(): Sequencing {
    while (this.unfinished > 0) {
      while (this.nextHeldTime() <= this.clock) this.arrivals.push(this.held.pop() ?? NONE);
      for (const operation of this.arrivals) this.join(operation);
      this.arrivals = [];
      let picked = false;
      for (const station of this.stations) picked = this.visit(station) || picked;
      const next = this.nextEvent();
      if (next < Infinity) this.clock = next;
      else if (!picked && this.arrivals.length === 0) throw new Error("The dispatcher has stalled.");
    }
    return this.board.sequencing();
  }

  private nextHeldTime(): number {
    return this.held.length > 0 ? this.board.start[this.held[this.held.length - 1] - 1] : Infinity;
  }

  /** The next time at which a machine becomes free, or reaches reserved work. */
  private nextEvent(): number {
    let next = this.nextHeldTime();
    for (const { machine, index } of this.stations) {
      const lane = this.board.lanes[machine];
      const free = this.board.freeAt(machine, index);
      const time = free > this.clock || index === lane.length ? free : this.board.start[lane[index]];
      if (time > this.clock && time < next) next = time;
    }
    return next;
  }

  /** The step queues where it is expected to end first, behind the work that already waits there. */
  private join(operation: number): void {
    const { model, board } = this;
    const previous = model.previousStep[operation];
    const left = model.keepTogether && previous !== NONE ? model.machineOf[board.option[previous]] : NONE;
    let [best, bestEnd] = [NONE, Infinity];
    for (let option = model.firstOption[operation]; option < model.firstOption[operation + 1]; option++) {
      if (model.machineOf[option] === left) continue;
      const end = this.expectedEnd(option);
      if (best === NONE || end < bestEnd) [best, bestEnd] = [option, end];
    }
    const station = this.stations[model.machineOf[best]];
    station.queue.push(best);
    station.load += this.workOf(best);
  }

  private workOf(option: number): number {
    return this.model.minutes[option] + this.model.setups.mean[option];
  }

  private expectedEnd(option: number): number {
    const { machine, index, load } = this.stations[this.model.machineOf[option]];
    const openTime = this.model.openTimes[machine];
    const free = openTime.after(this.board.freeAt(machine, index), Math.max(0, load));
    return openTime.after(
      Math.max(free, this.board.readyAt(this.model.operationOf[option])),
      this.workOf(option),
    );
  }

  private visit(station: Station): boolean {
    const { board } = this;
    const lane = board.lanes[station.machine];
    while (board.freeAt(station.machine, station.index) <= this.clock) {
      const option = this.pick(station);
      if (option !== NONE) {
        station.queue.splice(station.queue.indexOf(option), 1);
        station.load -= this.workOf(option);
        this.begin(station, board.slotAt(board.forcedRun(option), station.index));
        return true;
      }
      if (station.index === lane.length || board.start[lane[station.index]] > this.clock) break;
      station.index++;
    }
    return false;
  }

  /** Ties go to the earlier ready time, then to the earlier order. */
  private pick({ machine, queue, index }: Station): number {
    const { board, rule } = this;
    const hasReservation = index < board.lanes[machine].length;
    let best = NONE;
    let bestValue = Infinity;
    let bestTie = Infinity;
    let bestReady = Infinity;
    for (const option of queue) {
      const step = this.outlook.describe(board, option, index);
      const value = rule.value(step);
      if (value > bestValue) continue;
      const tie = rule.tieBreak?.(step) ?? 0;
      if (
        best !== NONE &&
        value === bestValue &&
        (tie - bestTie || step.ready - bestReady || option - best) > 0
      ) {
        continue;
      }
      if (hasReservation && !board.fits(board.slotAt(board.forcedRun(option), index))) continue;
      best = option;
      bestValue = value;
      bestTie = tie;
      bestReady = step.ready;
    }
    return best;
  }

  /** Books the run, and with it the next steps that are best done on the same machine. */
  private begin(station: Station, first: Slot): void {
    const { model } = this;
    let next = NONE;
    for (let slot: Slot | undefined = first; slot; slot = this.continuation(station, next)) {
      this.board.book(slot);
      station.index += slot.run.length;
      next = model.nextStep[model.operationOf[slot.run[slot.run.length - 1]]];
    }
    this.outlook.advance(model.orderOf[model.operationOf[first.run[0]]], next);
    if (next === NONE) this.unfinished--;
    else this.arrivals.push(next);
  }

  /** Under `keepTogether` a step that may stay on its machine does so now or never. */
  private continuation({ machine, index }: Station, operation: number): Slot | undefined {
    const { model, board } = this;
    const option = model.keepTogether && operation !== NONE ? model.optionOn(operation, machine) : NONE;
    if (option === NONE) return undefined;
    const slot = board.slotAt(board.forcedRun(option), index);
    const end = model.endOf(option, slot.starts[0]);
    const isBest = model
      .optionsOf(operation)
      .every((other) => other === option || this.expectedEnd(other) >= end);
    return isBest && board.fits(slot) ? slot : undefined;
  }
}
