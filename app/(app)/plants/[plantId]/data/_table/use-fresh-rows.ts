import { useRouter } from "next/navigation";
import { useEffect, useEffectEvent } from "react";
import type { Query } from "../rows-client.ts";
import type { RowEditor } from "./row-editor.ts";
import type { RowWindow } from "./row-window.ts";

const TYPING_REST_MILLISECONDS = 150;

/** Follows the query, catches up with colleagues on return to the tab, and guards what is not saved. */
export function useFreshRows(rows: RowWindow, editor: RowEditor, query: Query, onReorder: () => void): void {
  const router = useRouter();
  const asked = JSON.stringify(query);
  const ask = useEffectEvent((json: string) => rows.ask(JSON.parse(json) as Query) && onReorder());
  useEffect(() => {
    const timer = setTimeout(() => ask(asked), TYPING_REST_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [asked]);

  useEffect(() => {
    const listening = new AbortController();
    const idle = (): boolean => !editor.saving && editor.unsavedRows.length === 0;
    document.addEventListener(
      "visibilitychange",
      () => !document.hidden && !rows.held && idle() && rows.refresh(),
      listening,
    );
    addEventListener("beforeunload", (event) => idle() || event.preventDefault(), listening);
    // Links within the app do not unload the page.
    const guardLink = (event: MouseEvent): void => {
      const leaves = (event.target as Element).closest("a[href]:not([download])");
      const losing = editor.unsavedRows.length > 0 && !editor.saving;
      if (leaves && losing && !confirm("Some rows are not saved. Leave and lose them?"))
        event.preventDefault();
    };
    document.addEventListener("click", guardLink, { signal: listening.signal, capture: true });
    return () => listening.abort();
  }, [rows, editor]);

  // The list of tables shows how many rows each has.
  const { savedCount } = editor;
  useEffect(() => {
    const timer = savedCount > 0 ? setTimeout(() => router.refresh(), 1000) : undefined;
    return () => clearTimeout(timer);
  }, [router, savedCount]);
}
