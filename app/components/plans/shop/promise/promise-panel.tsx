import { useId, useState, type ReactNode } from "react";
import type { ActionResult } from "@/app/components/ui/action-result.ts";
import { Card } from "@/app/components/ui/card.tsx";
import { Field, Input } from "@/app/components/ui/field.tsx";
import { FailureNotice, Form, SubmitButton } from "@/app/components/ui/form.tsx";
import { Notice } from "@/app/components/ui/notice.tsx";
import { useAction } from "@/app/components/ui/use-action.ts";
import { own } from "@/lib/engines/fields.ts";
import type { Offer, PromiseDateOptions } from "@/lib/engines/shop/promise-date.ts";
import type { NewOrderRoute } from "@/lib/plant/route-new-order.ts";
import { askFor, awaitedParts } from "@/lib/runs/promising/enquiry.ts";
import type { PlanPlant } from "../../plan-plant.ts";
import type { Schedule } from "../schedule.ts";
import { TimeInput } from "../time-input.tsx";
import { useBackgroundJob } from "../use-background-job.ts";
import { routeNewOrderAction } from "./actions.ts";
import { OfferCard } from "./offer-card.tsx";
import { routeLike } from "./route-like.ts";
import { TakeOrderDialog, type Wanted } from "./take-order-dialog.tsx";

interface Enquiry {
  wanted: Wanted;
  question: PromiseDateOptions;
  finalWait: number;
  awaited: string[];
}

export function PromisePanel({
  schedule,
  plant,
}: {
  schedule: Schedule;
  plant: PlanPlant | undefined;
}): ReactNode {
  const { clock, context, orders } = schedule;
  const [asked, setEnquiry] = useState<Enquiry>();
  // A hand edit makes the last answer untrue.
  const enquiry = asked?.question.plan === schedule.plan ? asked : undefined;
  const answer = useBackgroundJob("promiseDate", enquiry?.question);
  const listId = useId();

  async function findRoute(
    { product, quantity }: Wanted,
    release: number,
  ): Promise<ActionResult<NewOrderRoute>> {
    if (plant) return routeNewOrderAction(plant.id, product, quantity, { start: context.start, release });
    const like = orders.get(product);
    if (like) return { ok: true, value: routeLike(like, quantity) };
    return {
      ok: false,
      code: "invalid",
      message: "",
      issues: [{ path: "product", message: "no order has this code" }],
    };
  }

  const ask = useAction(async (values: Record<string, string>): Promise<ActionResult> => {
    // Nothing can be made in the past, however long ago the plan began.
    const now = clock.dated ? Math.ceil(clock.minuteOf(new Date())) : 0;
    const release = Math.max(0, now, clock.fromField(values.release) || 0);
    const wanted = {
      product: values.product.trim(),
      quantity: Number(values.quantity),
      release: values.release || null,
    };
    const route = await findRoute(wanted, release);
    setEnquiry(
      route.ok
        ? {
            wanted,
            question: askFor(schedule, route.value, release),
            finalWait: route.value.finalWait ?? 0,
            awaited: awaitedParts(schedule, route.value),
          }
        : undefined,
    );
    return route.ok ? { ok: true, value: undefined } : route;
  });

  const products = new Set([
    ...Object.keys(context.names.products),
    ...Object.values(context.orders).map(({ product }) => product),
  ]);
  const card = (title: string, offer: Offer, { wanted, question, finalWait }: Enquiry): ReactNode => (
    <OfferCard title={title} offer={offer} orderId={question.order.id} finalWait={finalWait} clock={clock}>
      {plant?.canPlan && (
        <TakeOrderDialog
          plantId={plant.id}
          wanted={wanted}
          due={clock.toField(Math.ceil(offer.completion + finalWait))}
        />
      )}
    </OfferCard>
  );

  return (
    <div className="flex flex-col gap-4">
      <Card
        title="When can we promise it?"
        description="Fits a new order into this plan. Nothing is changed by asking."
      >
        <Form onSubmit={ask.run}>
          <div className="flex flex-wrap items-start gap-3">
            <Field
              label={plant ? "Product" : "Route like order"}
              error={ask.errorAt("product")}
              className="w-56"
            >
              <Input name="product" list={listId} autoComplete="off" required />
            </Field>
            <datalist id={listId}>
              {[...(plant ? products : orders.keys())].map((code) => (
                <option key={code} value={code}>
                  {own(context.names.products, code)}
                </option>
              ))}
            </datalist>
            <Field
              label={plant ? "Quantity" : "Times its work"}
              error={ask.errorAt("quantity")}
              className="w-28"
            >
              <Input name="quantity" type="number" min={0} step="any" defaultValue={1} required />
            </Field>
            <TimeInput label="Material ready" hint="Blank: at once." name="release" clock={clock} />
            <SubmitButton className="mt-5" busy={ask.pending || (enquiry && !answer)}>
              Find a date
            </SubmitButton>
          </div>
          <FailureNotice failure={ask.failure} shownAt={["product", "quantity"]} />
        </Form>
      </Card>
      {answer?.error !== undefined && <Notice tone="bad">{answer.error}</Notice>}
      {enquiry && enquiry.awaited.length > 0 && (
        <Notice title="It waits for parts that are not in stock">{enquiry.awaited.join("; ")}.</Notice>
      )}
      {enquiry && answer?.value && (
        <div aria-live="polite" className="grid items-start gap-4 lg:grid-cols-2">
          {card("Without making another order late", answer.value.earliest, enquiry)}
          {answer.value.rush.completion < answer.value.earliest.completion ? (
            card("As a rush order", answer.value.rush, enquiry)
          ) : (
            <Notice title="A rush gains nothing">
              Even ahead of all other work, it would be done no sooner.
            </Notice>
          )}
        </div>
      )}
    </div>
  );
}
