import type { ReactNode } from "react";
import { SearchBox } from "@/app/components/charts/search-box.tsx";
import { formatCount } from "@/app/components/ui/format.ts";

interface OrderSearchProps {
  text: string;
  /** How many orders match, when there is text. */
  count: number | undefined;
  onChange(text: string): void;
  /** Enter steps through the matches. */
  onNext(): void;
}

export function OrderSearch({ text, count, onChange, onNext }: OrderSearchProps): ReactNode {
  return (
    <div className="flex flex-1 items-center gap-2">
      <SearchBox
        label="Find an order"
        placeholder="Order, product or customer"
        value={text}
        onChange={onChange}
        onEnter={onNext}
      />
      <output className="text-xs whitespace-nowrap text-muted">
        {count === 0 ? "No order matches" : count && formatCount(count, "order")}
      </output>
    </div>
  );
}
