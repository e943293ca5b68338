"use client";

import clsx from "clsx";
import { FileSpreadsheet } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { buttonClass } from "@/app/components/ui/button.tsx";
import { useHydrated } from "@/app/components/ui/use-hydrated.ts";

/** Takes files dropped anywhere on the page, since a near miss would otherwise open them in the browser. */
export function DropZone({
  compact,
  onFiles,
}: {
  compact: boolean;
  onFiles(files: File[]): void;
}): ReactNode {
  const [over, setOver] = useState(false);
  const hydrated = useHydrated();
  const onDrag = useEffectEvent((event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    setOver(event.type === "dragover");
    if (event.type === "drop") onFiles([...event.dataTransfer.files]);
  });
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const)
      addEventListener(type, (event) => onDrag(event), listening);
    return () => listening.abort();
  }, []);

  return (
    <label
      className={clsx(
        "flex cursor-pointer items-center gap-3 rounded-lg border border-dashed outline-accent has-focus-visible:outline-2",
        compact ? "px-4 py-2" : "flex-col px-6 py-12 text-center",
        over ? "border-accent bg-accent-soft" : "border-line-strong bg-sunken hover:bg-hover",
      )}
    >
      <FileSpreadsheet
        className={clsx("shrink-0 text-muted", compact ? "size-4" : "size-8")}
        strokeWidth={1.5}
      />
      {compact ? (
        <span className="flex-1 text-muted">Drop more files, or a mended one to replace it.</span>
      ) : (
        <span>
          <span className="block text-base font-semibold">Drop Excel or CSV files here</span>
          <span className="text-muted">
            One table or a whole plant, with headings in English or Portuguese.
          </span>
        </span>
      )}
      <span className={buttonClass(compact ? { size: "sm" } : { variant: "primary" })}>Choose files</span>
      <input
        type="file"
        multiple
        disabled={!hydrated}
        accept=".xlsx,.xlsm,.csv,.tsv,.txt,.xls"
        className="sr-only"
        onChange={({ target }) => {
          onFiles([...(target.files ?? [])]);
          target.value = "";
        }}
      />
    </label>
  );
}
