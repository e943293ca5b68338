import type { Instance } from "../instance.ts";

/** An item's links in a block, from its first: the line opens set up for it, and changes over to it. */
export const OPENS = 0;
export const ARRIVES = 1;
/** The same for its family, without which a share of a line could serve the family for ever and never pay to enter it. */
export const OPENS_IN_FAMILY = 2;
export const ENTERS_FAMILY = 3;
export const ITEM_LINKS = 4;

/**
 * The limits that tie the products' plans to the lines' plans, numbered for the vector of prices. A product may use
 * only the setups that its lines offer. A block's hours and a period's warehouse are counted in shares of what there is.
 */
export class Links {
  /** By link: what there is of it before any line offers more. */
  readonly supply: Float64Array;
  private readonly first: Int32Array;

  constructor(instance: Instance) {
    const { blocks, periods, lines } = instance;
    this.first = new Int32Array(blocks + 1).fill(periods);
    for (let block = 0; block < blocks; block++)
      this.first[block + 1] = this.first[block] + 1 + ITEM_LINKS * lines[Math.floor(block / periods)].items;
    this.supply = new Float64Array(this.first[blocks]);
    for (let block = 0; block < blocks; block++) this.supply[this.hours(block)] = 1;
    for (let period = 0; period < periods; period++)
      this.supply[this.warehouse(period)] = Math.min(1, instance.warehouseRoom(period));
  }

  warehouse(period: number): number {
    return period;
  }

  hours(block: number): number {
    return this.first[block];
  }

  item(block: number, item: number): number {
    return this.first[block] + 1 + ITEM_LINKS * item;
  }
}
