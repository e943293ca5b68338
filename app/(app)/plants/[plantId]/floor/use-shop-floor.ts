import { useCallback, useEffect, useRef, useState } from "react";
import { requestJson } from "@/app/components/ui/request-json.ts";
import type { RecordEventsOptions } from "@/lib/plant/record-events.ts";
import type { ShopFloor, ShopFloorOptions } from "@/lib/runs/overview/shop-floor.ts";

const EVERY_MILLISECONDS = 2000;
const PATIENCE_MILLISECONDS = 15_000;

export type FloorView = Omit<ShopFloorOptions, "actor">;
/** Rejects with a RequestFailure, and resolves once the list shows the record. */
export type Recorder = (event: RecordEventsOptions["events"][number]) => Promise<void>;

/** Keeps the list current. Wireless drops on a shop floor, so the last list stays while there is no answer. */
export function useShopFloor(
  { plantId, station, ahead }: FloorView,
  first: ShopFloor,
): { floor: ShopFloor; failure?: string; record: Recorder } {
  const [floor, setFloor] = useState(first);
  const [failure, setFailure] = useState<string>();
  const asked = useRef(0);
  const base = `/api/v1/plants/${plantId}`;
  const url = `${base}/work-list?${new URLSearchParams({ ahead: String(ahead), ...(station && { station }) })}`;

  const refresh = useCallback(async (): Promise<void> => {
    const turn = ++asked.current;
    try {
      const answer = await requestJson<ShopFloor>(url, {
        signal: AbortSignal.timeout(PATIENCE_MILLISECONDS),
      });
      // An answer from before a record must not undo it on the screen.
      if (turn === asked.current) setFloor(answer);
      setFailure(undefined);
    } catch (error) {
      setFailure((error as Error).message);
    }
  }, [url]);

  useEffect(() => {
    let isOpen = true;
    const follow = async (): Promise<void> => {
      if (!isOpen) return;
      if (!document.hidden) await refresh();
      setTimeout(follow, EVERY_MILLISECONDS);
    };
    setTimeout(follow, EVERY_MILLISECONDS);
    return () => void (isOpen = false);
  }, [refresh]);

  const record: Recorder = async (event) => {
    await requestJson(`${base}/events`, { method: "POST", body: JSON.stringify({ events: [event] }) });
    await refresh();
  };
  return { floor, failure, record };
}
