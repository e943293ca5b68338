// A block in outline: any mix of its items that fits in the period's hours, with no setups at all.
import type { BlockForm, BlockFrame, Frame } from "./frame.ts";

export function addHoursBlock({ model, instance }: Frame, { line, period, output }: BlockFrame): BlockForm {
  model.atMost(
    output.map((made, item) => [made, line.hoursPerUnit[item]] as const),
    instance.periodHours(line, period),
  );
  return { changeovers: [], choices: [], crews: [], read: () => [], write: () => [] };
}
