import { InputError } from "../../engines/input-error.ts";
import { forecastSales, type ForecastOptions, type Sale } from "../../forecasting/forecast-sales.ts";
import { printRows, readFileRows, type ReadFlags } from "./read.ts";

export type ForecastFlags = ReadFlags & ForecastOptions;

export async function forecastFile(
  file: string,
  { periods, period, until, ...flags }: ForecastFlags,
): Promise<void> {
  const sales = (await readFileRows("sales", file, flags)) as Sale[];
  try {
    printRows(forecastSales(sales, { periods, period, until }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.issues.map(({ path, message }) => ({ path: path ? `--${path}` : file, message })),
    );
  }
}
