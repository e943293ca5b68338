/** Holds the plant last visited, which the sidebar keeps showing on screens that belong to no plant. */
export const PLANT_COOKIE = "takt-plant";

/** Holds the level whose checklist a plant shows until it has a plan. */
export const LEVEL_COOKIE = "takt-level";
