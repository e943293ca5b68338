import { type RefObject, useEffect, useEffectEvent } from "react";
import { toast } from "@/app/components/ui/toast.tsx";
import { formatClipboard, parseClipboard } from "@/lib/exchange/values/clipboard.ts";
import type { Range } from "./selection.ts";
import type { SheetModel } from "./sheet-model.ts";

const EVENTS = ["copy", "cut", "paste"] as const;

/** Browsers send clipboard events to the document unless a text field has the focus. */
export function useClipboard(sheet: RefObject<HTMLElement | null>, model: SheetModel, range: Range): void {
  const handle = useEffectEvent((event: ClipboardEvent) => {
    if (document.activeElement !== sheet.current || !event.clipboardData) return;
    event.preventDefault();
    if (event.type === "paste") {
      const text = event.clipboardData.getData("text/plain");
      if (text) model.edits?.write(range, parseClipboard(text));
      return;
    }
    const block = model.read(range);
    if (block instanceof Promise) return void copyLater(block);
    event.clipboardData.setData("text/plain", formatClipboard(block));
    if (event.type === "cut") model.edits?.clear(range);
  });
  useEffect(() => {
    const listener = (event: ClipboardEvent): void => handle(event);
    for (const type of EVENTS) document.addEventListener(type, listener);
    return () => EVENTS.forEach((type) => document.removeEventListener(type, listener));
  }, []);
}

/** Without HTTPS a page may write the clipboard only during the key press, which is over once rows have loaded. */
async function copyLater(block: Promise<string[][]>): Promise<void> {
  try {
    const text = formatClipboard(await block);
    await navigator.clipboard.writeText(text);
    toast("Copied.");
  } catch {
    toast("Nothing was copied, because the rows had to be fetched first. Copy them again.", "bad");
  }
}
