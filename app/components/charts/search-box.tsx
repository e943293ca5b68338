import { Search } from "lucide-react";
import type { ReactNode } from "react";

interface SearchBoxProps {
  label: string;
  placeholder?: string;
  value: string;
  onChange(value: string): void;
  onEnter?(): void;
}

export function SearchBox({
  label,
  placeholder = label,
  value,
  onChange,
  onEnter,
}: SearchBoxProps): ReactNode {
  return (
    <span className="relative">
      <Search className="pointer-events-none absolute top-2 left-2 size-3 text-faint" />
      <input
        type="search"
        aria-label={label}
        placeholder={placeholder}
        value={value}
        onChange={(event) => onChange(event.target.value)}
        onKeyDown={(event) => event.key === "Enter" && onEnter?.()}
        className="control h-7 w-52 pl-6.5 text-xs"
      />
    </span>
  );
}

/** Whether any of the texts contains the search. An empty search matches everything. */
export function matches(search: string, ...texts: string[]): boolean {
  const wanted = search.trim().toLowerCase();
  return texts.some((text) => text.toLowerCase().includes(wanted));
}
