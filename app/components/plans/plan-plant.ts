/** The plant that a plan on screen was made for. An uploaded problem has none. */
export interface PlanPlant {
  id: string;
  /** Whether the reader may change its data. */
  canPlan: boolean;
}
