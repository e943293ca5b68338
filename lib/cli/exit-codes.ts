export const EXIT = {
  ok: 0,
  failed: 1,
  badInput: 2,
  infeasible: 3,
  noPlanInTime: 4,
  interrupted: 130,
} as const;
