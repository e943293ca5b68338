// Every route of the API by its path, for the OpenAPI document. A test checks that none is missing.
import type { Operation } from "../operation.ts";
import * as examples from "./examples/route.ts";
import * as examplePlants from "./examples/[exampleId]/plants/route.ts";
import * as me from "./me/route.ts";
import * as methods from "./methods/route.ts";
import * as plans from "./plans/route.ts";
import * as plants from "./plants/route.ts";
import * as plant from "./plants/[plantId]/route.ts";
import * as plantAudit from "./plants/[plantId]/audit/route.ts";
import * as plantChanges from "./plants/[plantId]/changes/route.ts";
import * as plantEvents from "./plants/[plantId]/events/route.ts";
import * as forecast from "./plants/[plantId]/forecast/route.ts";
import * as forecastAccept from "./plants/[plantId]/forecast/accept/route.ts";
import * as forecastDetail from "./plants/[plantId]/forecast/detail/route.ts";
import * as forecastLines from "./plants/[plantId]/forecast/lines/route.ts";
import * as forecastSafetyStocks from "./plants/[plantId]/forecast/safety-stocks/route.ts";
import * as plantOverview from "./plants/[plantId]/overview/route.ts";
import * as plantPublications from "./plants/[plantId]/publications/route.ts";
import * as plantReadiness from "./plants/[plantId]/readiness/[kind]/route.ts";
import * as plantReplans from "./plants/[plantId]/replans/route.ts";
import * as plantRuns from "./plants/[plantId]/runs/route.ts";
import * as scenarios from "./plants/[plantId]/scenarios/route.ts";
import * as scenario from "./plants/[plantId]/scenarios/[scenarioId]/route.ts";
import * as scenarioApply from "./plants/[plantId]/scenarios/[scenarioId]/apply/route.ts";
import * as scenarioTrials from "./plants/[plantId]/scenarios/[scenarioId]/trials/route.ts";
import * as plantSchedules from "./plants/[plantId]/schedules/route.ts";
import * as plantSchedule from "./plants/[plantId]/schedules/[scheduleId]/route.ts";
import * as sweeps from "./plants/[plantId]/sweeps/route.ts";
import * as plantBill from "./plants/[plantId]/bill/route.ts";
import * as plantMaterialsRelease from "./plants/[plantId]/materials-release/route.ts";
import * as plantPegging from "./plants/[plantId]/pegging/route.ts";
import * as plantSupplyActions from "./plants/[plantId]/supply-actions/route.ts";
import * as plantSearch from "./plants/[plantId]/search/route.ts";
import * as sweep from "./plants/[plantId]/sweeps/[sweepId]/route.ts";
import * as sweepStop from "./plants/[plantId]/sweeps/[sweepId]/stop/route.ts";
import * as plantTables from "./plants/[plantId]/tables/route.ts";
import * as plantRows from "./plants/[plantId]/tables/[table]/route.ts";
import * as plantRow from "./plants/[plantId]/tables/[table]/[rowId]/route.ts";
import * as plantOrderBook from "./plants/[plantId]/order-book/route.ts";
import * as plantStockCard from "./plants/[plantId]/stock-card/route.ts";
import * as plantStock from "./plants/[plantId]/stock/route.ts";
import * as plantWorkList from "./plants/[plantId]/work-list/route.ts";
import * as plantWorkOrders from "./plants/[plantId]/work-orders/route.ts";
import * as runs from "./runs/route.ts";
import * as run from "./runs/[runId]/route.ts";
import * as runAdjustments from "./runs/[runId]/adjustments/route.ts";
import * as runComparison from "./runs/[runId]/comparison/route.ts";
import * as runContext from "./runs/[runId]/context/route.ts";
import * as runEvaluation from "./runs/[runId]/evaluation/route.ts";
import * as runEvents from "./runs/[runId]/events/route.ts";
import * as runPlan from "./runs/[runId]/plan/route.ts";
import * as runProblem from "./runs/[runId]/problem/route.ts";
import * as runPromise from "./runs/[runId]/promise/route.ts";
import * as runPublish from "./runs/[runId]/publish/route.ts";
import * as runStanding from "./runs/[runId]/standing/route.ts";
import * as runStop from "./runs/[runId]/stop/route.ts";
import * as schemas from "./schemas/[name]/route.ts";

export const OPERATIONS: Record<string, Record<string, Operation>> = {
  "/examples": examples,
  "/examples/{exampleId}/plants": examplePlants,
  "/me": me,
  "/methods": methods,
  "/plans": plans,
  "/plants": plants,
  "/plants/{plantId}": plant,
  "/plants/{plantId}/audit": plantAudit,
  "/plants/{plantId}/bill": plantBill,
  "/plants/{plantId}/changes": plantChanges,
  "/plants/{plantId}/events": plantEvents,
  "/plants/{plantId}/forecast": forecast,
  "/plants/{plantId}/forecast/accept": forecastAccept,
  "/plants/{plantId}/forecast/detail": forecastDetail,
  "/plants/{plantId}/forecast/lines": forecastLines,
  "/plants/{plantId}/forecast/safety-stocks": forecastSafetyStocks,
  "/plants/{plantId}/overview": plantOverview,
  "/plants/{plantId}/pegging": plantPegging,
  "/plants/{plantId}/publications": plantPublications,
  "/plants/{plantId}/readiness/{kind}": plantReadiness,
  "/plants/{plantId}/replans": plantReplans,
  "/plants/{plantId}/runs": plantRuns,
  "/plants/{plantId}/scenarios": scenarios,
  "/plants/{plantId}/scenarios/{scenarioId}": scenario,
  "/plants/{plantId}/scenarios/{scenarioId}/apply": scenarioApply,
  "/plants/{plantId}/scenarios/{scenarioId}/trials": scenarioTrials,
  "/plants/{plantId}/schedules": plantSchedules,
  "/plants/{plantId}/schedules/{scheduleId}": plantSchedule,
  "/plants/{plantId}/search": plantSearch,
  "/plants/{plantId}/supply-actions": plantSupplyActions,
  "/plants/{plantId}/sweeps": sweeps,
  "/plants/{plantId}/sweeps/{sweepId}": sweep,
  "/plants/{plantId}/sweeps/{sweepId}/stop": sweepStop,
  "/plants/{plantId}/tables": plantTables,
  "/plants/{plantId}/tables/{table}": plantRows,
  "/plants/{plantId}/tables/{table}/{rowId}": plantRow,
  "/plants/{plantId}/materials-release": plantMaterialsRelease,
  "/plants/{plantId}/order-book": plantOrderBook,
  "/plants/{plantId}/stock": plantStock,
  "/plants/{plantId}/stock-card": plantStockCard,
  "/plants/{plantId}/work-list": plantWorkList,
  "/plants/{plantId}/work-orders": plantWorkOrders,
  "/runs": runs,
  "/runs/{runId}": run,
  "/runs/{runId}/adjustments": runAdjustments,
  "/runs/{runId}/comparison": runComparison,
  "/runs/{runId}/context": runContext,
  "/runs/{runId}/evaluation": runEvaluation,
  "/runs/{runId}/events": runEvents,
  "/runs/{runId}/plan": runPlan,
  "/runs/{runId}/problem": runProblem,
  "/runs/{runId}/promise": runPromise,
  "/runs/{runId}/publish": runPublish,
  "/runs/{runId}/standing": runStanding,
  "/runs/{runId}/stop": runStop,
  "/schemas/{name}": schemas,
};
