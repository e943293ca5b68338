/** Holds the plant last visited, which the sidebar keeps showing on screens that belong to no plant. */
export const PLANT_COOKIE = "takt-plant";
