import type { Pen } from "./scene.ts";

/** Gathers rectangles by colour: a canvas takes longer to change colour than to fill a thin bar. */
export class Rectangles {
  private readonly byColour = new Map<string, number[]>();

  add(colour: string, x: number, y: number, width: number, height: number): void {
    if (width <= 0) return;
    const numbers = this.byColour.get(colour);
    if (numbers) numbers.push(x, y, width, height);
    else this.byColour.set(colour, [x, y, width, height]);
  }

  paint(pen: Pen): void {
    for (const [colour, numbers] of this.byColour) {
      pen.fillStyle = colour;
      for (let at = 0; at < numbers.length; at += 4)
        pen.fillRect(numbers[at], numbers[at + 1], numbers[at + 2], numbers[at + 3]);
    }
  }
}
