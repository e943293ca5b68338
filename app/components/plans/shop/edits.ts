// The planner's hand edits, whether they come by mouse, key or form.
import { toast } from "@/app/components/ui/toast.tsx";
import { listed } from "@/lib/engines/figures.ts";
import { moveOperation, type MoveOperationOptions } from "@/lib/engines/shop/move-operation.ts";
import { movedOperations } from "@/lib/engines/shop/moved-operations.ts";
import {
  pinMachine,
  pinOperation,
  pinOperations,
  unpinMachine,
  unpinOperation,
  unpinOperations,
} from "@/lib/engines/shop/pins.ts";
import { optionOf, stepKey, type ShopPlan } from "@/lib/engines/shop/plan.ts";
import type { ShopProblem } from "@/lib/engines/shop/problem.ts";
import type { PlanViewProps } from "../view-props.ts";
import { isRunning, type Bar, type MachineView } from "./schedule.ts";

type ShopEditing = NonNullable<PlanViewProps<ShopProblem, ShopPlan>["editing"]>;

export interface Edits {
  /** Without an option, counted from 1, it takes whoever lets it start soonest. */
  move(bar: Bar, machine: string, start: number, option?: number): void;
  togglePin(bar: Bar): void;
  toggleMachinePin(machine: MachineView): void;
}

export function isMachinePinned({ bars }: MachineView): boolean {
  return bars.some((bar) => !isRunning(bar)) && bars.every((bar) => bar.pinned);
}

export function canRunOn(bar: Bar, machine: string): boolean {
  return bar.options.some((option) => option.machine === machine);
}

/**
 * A move is a decision, so it is pinned, or the next search would undo it. Pinned later steps of its order give way
 * and take their pins along: the planner's latest word counts.
 */
function moveAndPin(
  options: MoveOperationOptions<ShopPlan>,
  { owner, step }: Bar,
): { problem: ShopProblem; plan: ShopPlan } {
  const held = owner.bars.filter(
    (each) => each.step === step || (each.step > step && each.pinned && !isRunning(each)),
  );
  const { problem, plan } = moveOperation({ ...options, problem: unpinOperations(options.problem, held) });
  const keys = new Set(held.map(stepKey));
  return {
    problem: pinOperations(
      problem,
      plan.operations.filter((each) => keys.has(stepKey(each))),
    ),
    plan,
  };
}

function whyNotMoved({ order, owner, needs, start: now }: Bar, wanted: number): string {
  if (wanted >= now) return `${order} cannot go there: pinned work is in the way.`;
  if (owner.detail?.ownRelease !== undefined && wanted < owner.release)
    return `${order} waits so as not to finish too early. The shop’s settings say by how many days it may.`;
  return `${order} cannot start sooner: it waits for its material, its machine${needs.length > 0 ? ", its people" : ""} or pinned work.`;
}

export function editsOf(problem: ShopProblem, plan: ShopPlan, { onChange }: ShopEditing): Edits {
  const refuseRunning = (bar: Bar): void =>
    toast(`${bar.order} is running on ${bar.machine} now, so it stays there.`, "bad");
  return {
    move(bar, machine, start, option) {
      const { order, step } = bar;
      if (isRunning(bar)) return refuseRunning(bar);
      if (!canRunOn(bar, machine)) {
        return toast(
          `This step of ${order} runs only on ${listed([...new Set(bar.options.map((each) => each.machine))], 8)}.`,
          "bad",
        );
      }
      const next = moveAndPin({ problem, plan, order, step, machine, start, option }, bar);
      const placed = next.plan.operations.find((each) => stepKey(each) === stepKey(bar))!;
      if (
        movedOperations(problem, plan, next.plan).length > 0 ||
        optionOf(bar, placed) !== optionOf(bar, bar)
      )
        return onChange(next);
      if (Math.abs(start - bar.start) < 1 && machine === bar.machine) return;
      toast(whyNotMoved(bar, start), "bad");
    },
    togglePin(bar) {
      if (isRunning(bar)) return refuseRunning(bar);
      const target = { problem, plan, order: bar.order, step: bar.step };
      onChange({ problem: bar.pinned ? unpinOperation(target) : pinOperation(target), plan });
    },
    toggleMachinePin(machine) {
      const target = { problem, plan, machine: machine.id };
      if (!isMachinePinned(machine)) return onChange({ problem: pinMachine(target), plan });
      const repin = (freed: ShopProblem, { order, step }: Bar): ShopProblem =>
        pinOperation({ problem: freed, plan, order, step });
      onChange({ problem: machine.bars.filter(isRunning).reduce(repin, unpinMachine(target)), plan });
    },
  };
}
