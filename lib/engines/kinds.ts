/** The planning levels, from the longest horizon to the shortest. */
export const KINDS = ["aggregate", "master", "materials", "lots", "shop"] as const;
export type Kind = (typeof KINDS)[number];

export const KIND_LABELS: Record<Kind, string> = {
  aggregate: "Aggregate plan",
  master: "Master schedule",
  materials: "Materials plan",
  lots: "Lot schedule",
  shop: "Shop schedule",
};
