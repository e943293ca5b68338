"use client";

import * as Radix from "@radix-ui/react-tabs";
import type { ReactNode } from "react";
import { formatNumber } from "./format.ts";

export interface Tab {
  id: string;
  label: ReactNode;
  count?: number;
  /** Mounted only while its tab is open. */
  content: ReactNode;
}

interface TabsProps {
  label: string;
  tabs: readonly Tab[];
  value?: string;
  onChange?(id: string): void;
}

export function Tabs({ label, tabs, value, onChange }: TabsProps): ReactNode {
  return (
    <Radix.Root defaultValue={tabs[0]?.id} value={value} onValueChange={onChange} className="min-w-0">
      <Radix.List aria-label={label} className="flex flex-wrap gap-x-2 border-b print:hidden">
        {tabs.map((tab) => (
          <Radix.Trigger
            key={tab.id}
            value={tab.id}
            className="-mb-px flex h-9 items-center gap-1.5 border-b-2 border-transparent px-1.5 font-medium -outline-offset-2 text-muted hover:text-ink aria-selected:border-accent aria-selected:text-ink"
          >
            {tab.label}
            {tab.count !== undefined && (
              <span className="rounded-full bg-hover px-1.5 text-2xs text-muted">
                {formatNumber(tab.count)}
              </span>
            )}
          </Radix.Trigger>
        ))}
      </Radix.List>
      {tabs.map((tab) => (
        <Radix.Content key={tab.id} value={tab.id} className="pt-3">
          {tab.content}
        </Radix.Content>
      ))}
    </Radix.Root>
  );
}
