// The page of the guide that explains each screen.

/** By the screen's address. `*` stands for any one part of it, and the first that fits counts. */
export const HELP_PAGES: Record<string, string> = {
  "/": "README.md",
  "/account": "setting-up.md#your-colleagues",
  "/audit": "setting-up.md#editing-and-finding",
  "/import": "setting-up.md#importing",
  "/team": "setting-up.md#your-colleagues",
  "/tokens": "setting-up.md#your-colleagues",
  "/runs": "planning.md",
  "/runs/*": "planning.md#how-good-is-it",
  "/runs/*/adjust": "planning.md#adjusting-by-hand",
  "/runs/*/compare": "planning.md#reading-it",
  "/plants/*": "daily.md",
  "/plants/*/audit": "setting-up.md#editing-and-finding",
  "/plants/*/data": "setting-up.md#editing-and-finding",
  "/plants/*/data/*": "setting-up.md#editing-and-finding",
  "/plants/*/floor": "shop-floor.md",
  "/plants/*/forecast": "monthly.md#1-forecast-sales",
  "/plants/*/history": "planning.md#publishing",
  "/plants/*/import": "setting-up.md#importing",
  "/plants/*/orders": "daily.md#will-it-ship-on-time",
  "/plants/*/plan/materials": "materials.md",
  "/plants/*/plan/*": "planning.md",
  "/plants/*/record": "daily.md#recording-what-happened",
  "/plants/*/runs": "planning.md",
  "/plants/*/schedules": "daily.md#replanning",
  "/plants/*/stock": "daily.md#will-it-ship-on-time",
  "/plants/*/supply": "materials.md#buy-and-make",
  "/plants/*/what-if": "what-if.md",
  "/plants/*/what-if/scenarios/*": "what-if.md#trying-a-change",
  "/plants/*/what-if/sweeps/*": "what-if.md#how-many-do-we-need",
};

export function helpPageOf(pathname: string): string | undefined {
  return Object.entries(HELP_PAGES).find(([pattern]) =>
    new RegExp(`^${pattern.replaceAll("*", "[^/]+")}$`).test(pathname),
  )?.[1];
}

/** Where the app serves a page of the guide. */
export function guideHref(page = "README.md"): string {
  return `/manual/guide/${page}`;
}
