import { Search } from "lucide-react";
import type { ReactNode } from "react";
import { Input } from "@/app/components/ui/field.tsx";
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
      <div className="relative">
        <Search className="pointer-events-none absolute top-[7px] left-2 size-3.5 text-faint" />
        <Input
          type="search"
          aria-label="Find an order"
          placeholder="Order, product or customer"
          className="h-7 w-52 pl-7 text-xs"
          value={text}
          onChange={(event) => onChange(event.target.value)}
          onKeyDown={(event) => event.key === "Enter" && onNext()}
        />
      </div>
      <output className="text-xs whitespace-nowrap text-muted">
        {count === 0 ? "No order matches" : count && formatCount(count, "order")}
      </output>
    </div>
  );
}
