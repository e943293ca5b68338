// The planner's hand edits, whether they come by mouse, key or form.
import { toast } from "@/app/components/ui/toast.tsx";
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
import { stepKey, type ShopPlan } from "@/lib/engines/shop/plan.ts";
import type { ShopProblem } from "@/lib/engines/shop/problem.ts";
import type { PlanViewProps } from "../view-props.ts";
import { isRunning, type Bar, type MachineView } from "./schedule.ts";

type ShopEditing = NonNullable<PlanViewProps<ShopProblem, ShopPlan>["editing"]>;

export interface Edits {
  move(bar: Bar, machine: string, start: number): void;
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

export function editsOf(problem: ShopProblem, plan: ShopPlan, { onChange }: ShopEditing): Edits {
  const refuseRunning = (bar: Bar): void =>
    toast(`${bar.order} is running on ${bar.machine} now, so it stays there.`, "bad");
  return {
    move(bar, machine, start) {
      const { order, step } = bar;
      if (isRunning(bar)) return refuseRunning(bar);
      if (!canRunOn(bar, machine)) {
        return toast(
          `This step of ${order} runs only on ${bar.options.map((option) => option.machine).join(", ")}.`,
          "bad",
        );
      }
      const next = moveAndPin({ problem, plan, order, step, machine, start }, bar);
      if (movedOperations(problem, plan, next.plan).length > 0) return onChange(next);
      if (Math.abs(start - bar.start) < 1 && machine === bar.machine) return;
      toast(
        start < bar.start
          ? `${order} cannot start sooner: it waits for its material, its machine or pinned work.`
          : `${order} cannot go there: pinned work is in the way.`,
        "bad",
      );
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
