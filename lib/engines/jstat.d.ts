// The part of jStat that Takt uses. The package ships no types.
declare module "jstat" {
  const jStat: {
    normal: { inv(probability: number, mean: number, deviation: number): number };
    centralF: {
      cdf(value: number, numeratorDegrees: number, denominatorDegrees: number): number;
      inv(probability: number, numeratorDegrees: number, denominatorDegrees: number): number;
    };
  };
  export default jStat;
}
