/** The id under which an aggregate plan has a product with no family. It gives way to a family of the same code. */
export function loneProductId(code: string, isFamilyCode: boolean): string {
  return isFamilyCode ? `${code.slice(0, 190)} (product)` : code;
}
