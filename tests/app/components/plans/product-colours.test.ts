import fc from "fast-check";
import { expect, test } from "vitest";
import { productColours } from "@/app/components/plans/product-colours.ts";
import { defaultContext } from "@/lib/plant/plan-context.ts";
import { problem } from "./shop/two-machines.ts";

const context = defaultContext(problem);

/** In OKLab, where 0.02 is just noticeable. */
function distance(one: string, other: string) {
  const [a, b] = [one, other].map((colour) => {
    const [lightness, chroma, hue] = colour.match(/[\d.]+/g)!.map(Number);
    return [lightness, chroma * Math.cos((hue * Math.PI) / 180), chroma * Math.sin((hue * Math.PI) / 180)];
  });
  return Math.hypot(...a.map((value, axis) => value - b[axis]));
}

test.each([
  [12, 0.07],
  [24, 0.06],
  [48, 0.03],
])("any %d products of a plan differ in colour by %d or more", (most, least) => {
  fc.assert(
    fc.property(fc.uniqueArray(fc.string(), { minLength: 2, maxLength: most, size: "max" }), (codes) => {
      const colours = codes.map(productColours(codes, context));
      const gaps = colours.flatMap((one, index) =>
        colours.slice(0, index).map((other) => distance(one, other)),
      );
      expect(Math.min(...gaps)).toBeGreaterThan(least);
    }),
    { seed: 1 },
  );
});

test("a small plant's product has one colour, whatever else a plan holds", () => {
  const products = { A: "Axle", B: "Bolt", C: "Cam", D: "Disc", E: "Eye", F: "Flange", G: "Gear" };
  const plant = { ...context, names: { ...context.names, products } };
  expect(productColours(["G", "B", "G"], plant)("G")).toBe(productColours(Object.keys(products), plant)("G"));
});
