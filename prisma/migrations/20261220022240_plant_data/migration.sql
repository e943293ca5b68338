-- AlterTable
ALTER TABLE "Plant" ADD COLUMN     "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
ADD COLUMN     "description" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "revision" INTEGER NOT NULL DEFAULT 1,
ADD COLUMN     "settings" JSONB NOT NULL DEFAULT '{}',
ADD COLUMN     "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP;

-- CreateTable
CREATE TABLE "teams" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "code" TEXT NOT NULL,
    "name" TEXT,
    "workers" INTEGER NOT NULL,
    "minWorkers" INTEGER,
    "maxWorkers" INTEGER,
    "wage" DOUBLE PRECISION,
    "hireCost" DOUBLE PRECISION,
    "fireCost" DOUBLE PRECISION,
    "productivityLoss" DOUBLE PRECISION,
    "hoursPerDay" DOUBLE PRECISION,

    CONSTRAINT "teams_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "families" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "code" TEXT NOT NULL,
    "name" TEXT,
    "team" TEXT,
    "unitsPerWorkerDay" DOUBLE PRECISION,
    "overtimePremium" DOUBLE PRECISION,
    "maxOvertime" DOUBLE PRECISION,
    "subcontractCost" DOUBLE PRECISION,
    "maxSubcontract" DOUBLE PRECISION,
    "maxStock" DOUBLE PRECISION,
    "minSales" DOUBLE PRECISION NOT NULL,
    "maxSales" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "families_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "products" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "code" TEXT NOT NULL,
    "name" TEXT,
    "family" TEXT,
    "unit" TEXT,
    "initialStock" DOUBLE PRECISION,
    "safetyStock" DOUBLE PRECISION,
    "lotSize" DOUBLE PRECISION,
    "price" DOUBLE PRECISION,
    "unitCost" DOUBLE PRECISION,
    "holdingCost" DOUBLE PRECISION,
    "backlogCost" DOUBLE PRECISION,
    "initialBacklog" DOUBLE PRECISION,
    "finalStock" DOUBLE PRECISION,
    "maxFinalBacklog" DOUBLE PRECISION,
    "crews" INTEGER,
    "setupGroup" TEXT,
    "madeToStock" BOOLEAN,
    "pacingStep" INTEGER,

    CONSTRAINT "products_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "calendars" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "code" TEXT NOT NULL,
    "name" TEXT,

    CONSTRAINT "calendars_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "machines" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "code" TEXT NOT NULL,
    "name" TEXT,
    "calendar" TEXT,
    "efficiency" DOUBLE PRECISION,
    "overtimeHours" DOUBLE PRECISION,
    "initialProduct" TEXT,

    CONSTRAINT "machines_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "shifts" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "calendar" TEXT,
    "name" TEXT,
    "days" TEXT NOT NULL,
    "start" TEXT NOT NULL,
    "end" TEXT NOT NULL,
    "isBreak" BOOLEAN,
    "from" DATE,
    "to" DATE,

    CONSTRAINT "shifts_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "closures" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "from" TEXT NOT NULL,
    "to" TEXT,
    "calendar" TEXT,
    "machine" TEXT,
    "note" TEXT,

    CONSTRAINT "closures_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "routings" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "product" TEXT NOT NULL,
    "step" INTEGER NOT NULL,
    "machine" TEXT NOT NULL,
    "operation" TEXT,
    "minutesPerUnit" DOUBLE PRECISION,
    "unitsPerHour" DOUBLE PRECISION,
    "setupMinutes" DOUBLE PRECISION,
    "unitCost" DOUBLE PRECISION,
    "minLot" DOUBLE PRECISION,

    CONSTRAINT "routings_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "changeovers" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "machine" TEXT,
    "from" TEXT NOT NULL,
    "to" TEXT NOT NULL,
    "minutes" DOUBLE PRECISION NOT NULL,
    "cost" DOUBLE PRECISION,

    CONSTRAINT "changeovers_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "overtimeTiers" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "team" TEXT NOT NULL,
    "tier" INTEGER NOT NULL,
    "hoursPerWorker" DOUBLE PRECISION NOT NULL,
    "costPerHour" DOUBLE PRECISION,
    "from" DATE,

    CONSTRAINT "overtimeTiers_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "transfers" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "from" TEXT NOT NULL,
    "to" TEXT NOT NULL,
    "cost" DOUBLE PRECISION,

    CONSTRAINT "transfers_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "limits" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "limit" TEXT NOT NULL,
    "product" TEXT,
    "family" TEXT,
    "machine" TEXT,
    "team" TEXT,
    "from" DATE NOT NULL,
    "to" DATE,
    "value" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "limits_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "orders" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "code" TEXT NOT NULL,
    "product" TEXT NOT NULL,
    "quantity" DOUBLE PRECISION NOT NULL,
    "due" TEXT,
    "release" TEXT,
    "customer" TEXT,
    "weight" DOUBLE PRECISION,
    "status" TEXT NOT NULL,
    "type" TEXT NOT NULL,
    "setupAhead" BOOLEAN,
    "note" TEXT,

    CONSTRAINT "orders_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "demand" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "product" TEXT NOT NULL,
    "date" DATE NOT NULL,
    "quantity" DOUBLE PRECISION NOT NULL,
    "covers" TEXT,

    CONSTRAINT "demand_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "pins" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "order" TEXT NOT NULL,
    "step" INTEGER NOT NULL,
    "machine" TEXT NOT NULL,
    "start" TEXT NOT NULL,

    CONSTRAINT "pins_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "progress" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "order" TEXT NOT NULL,
    "step" INTEGER NOT NULL,
    "at" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "quantityDone" DOUBLE PRECISION,
    "machine" TEXT,

    CONSTRAINT "progress_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "production" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "product" TEXT NOT NULL,
    "at" TEXT NOT NULL,
    "quantity" DOUBLE PRECISION NOT NULL,
    "machine" TEXT,

    CONSTRAINT "production_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "stockCounts" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "product" TEXT NOT NULL,
    "at" TEXT NOT NULL,
    "quantity" DOUBLE PRECISION NOT NULL,
    "backlog" DOUBLE PRECISION,

    CONSTRAINT "stockCounts_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "breakdowns" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "machine" TEXT NOT NULL,
    "from" TEXT NOT NULL,
    "to" TEXT NOT NULL,
    "note" TEXT,

    CONSTRAINT "breakdowns_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "headcounts" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "team" TEXT NOT NULL,
    "date" DATE NOT NULL,
    "workers" INTEGER NOT NULL,

    CONSTRAINT "headcounts_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "teams_plantId_code_key" ON "teams"("plantId", "code");

-- CreateIndex
CREATE INDEX "families_team_plantId_idx" ON "families"("team", "plantId");

-- CreateIndex
CREATE UNIQUE INDEX "families_plantId_code_key" ON "families"("plantId", "code");

-- CreateIndex
CREATE INDEX "products_family_plantId_idx" ON "products"("family", "plantId");

-- CreateIndex
CREATE UNIQUE INDEX "products_plantId_code_key" ON "products"("plantId", "code");

-- CreateIndex
CREATE UNIQUE INDEX "calendars_plantId_code_key" ON "calendars"("plantId", "code");

-- CreateIndex
CREATE INDEX "machines_calendar_plantId_idx" ON "machines"("calendar", "plantId");

-- CreateIndex
CREATE INDEX "machines_initialProduct_plantId_idx" ON "machines"("initialProduct", "plantId");

-- CreateIndex
CREATE UNIQUE INDEX "machines_plantId_code_key" ON "machines"("plantId", "code");

-- CreateIndex
CREATE UNIQUE INDEX "shifts_plantId_calendar_days_start_from_key" ON "shifts"("plantId", "calendar", "days", "start", "from");

-- CreateIndex
CREATE INDEX "closures_calendar_plantId_idx" ON "closures"("calendar", "plantId");

-- CreateIndex
CREATE INDEX "closures_machine_plantId_idx" ON "closures"("machine", "plantId");

-- CreateIndex
CREATE UNIQUE INDEX "closures_plantId_from_calendar_machine_key" ON "closures"("plantId", "from", "calendar", "machine");

-- CreateIndex
CREATE INDEX "routings_machine_plantId_idx" ON "routings"("machine", "plantId");

-- CreateIndex
CREATE UNIQUE INDEX "routings_plantId_product_step_machine_key" ON "routings"("plantId", "product", "step", "machine");

-- CreateIndex
CREATE UNIQUE INDEX "changeovers_plantId_machine_from_to_key" ON "changeovers"("plantId", "machine", "from", "to");

-- CreateIndex
CREATE UNIQUE INDEX "overtimeTiers_plantId_team_tier_from_key" ON "overtimeTiers"("plantId", "team", "tier", "from");

-- CreateIndex
CREATE INDEX "transfers_to_plantId_idx" ON "transfers"("to", "plantId");

-- CreateIndex
CREATE UNIQUE INDEX "transfers_plantId_from_to_key" ON "transfers"("plantId", "from", "to");

-- CreateIndex
CREATE INDEX "limits_product_plantId_idx" ON "limits"("product", "plantId");

-- CreateIndex
CREATE INDEX "limits_family_plantId_idx" ON "limits"("family", "plantId");

-- CreateIndex
CREATE INDEX "limits_machine_plantId_idx" ON "limits"("machine", "plantId");

-- CreateIndex
CREATE INDEX "limits_team_plantId_idx" ON "limits"("team", "plantId");

-- CreateIndex
CREATE UNIQUE INDEX "limits_plantId_limit_product_family_machine_team_from_key" ON "limits"("plantId", "limit", "product", "family", "machine", "team", "from");

-- CreateIndex
CREATE INDEX "orders_product_plantId_idx" ON "orders"("product", "plantId");

-- CreateIndex
CREATE UNIQUE INDEX "orders_plantId_code_key" ON "orders"("plantId", "code");

-- CreateIndex
CREATE UNIQUE INDEX "demand_plantId_product_date_key" ON "demand"("plantId", "product", "date");

-- CreateIndex
CREATE INDEX "pins_machine_plantId_idx" ON "pins"("machine", "plantId");

-- CreateIndex
CREATE UNIQUE INDEX "pins_plantId_order_step_key" ON "pins"("plantId", "order", "step");

-- CreateIndex
CREATE INDEX "progress_machine_plantId_idx" ON "progress"("machine", "plantId");

-- CreateIndex
CREATE UNIQUE INDEX "progress_plantId_order_step_at_key" ON "progress"("plantId", "order", "step", "at");

-- CreateIndex
CREATE INDEX "production_machine_plantId_idx" ON "production"("machine", "plantId");

-- CreateIndex
CREATE UNIQUE INDEX "production_plantId_product_at_machine_key" ON "production"("plantId", "product", "at", "machine");

-- CreateIndex
CREATE UNIQUE INDEX "stockCounts_plantId_product_at_key" ON "stockCounts"("plantId", "product", "at");

-- CreateIndex
CREATE UNIQUE INDEX "breakdowns_plantId_machine_from_key" ON "breakdowns"("plantId", "machine", "from");

-- CreateIndex
CREATE UNIQUE INDEX "headcounts_plantId_team_date_key" ON "headcounts"("plantId", "team", "date");

-- AddForeignKey
ALTER TABLE "teams" ADD CONSTRAINT "teams_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "families" ADD CONSTRAINT "families_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "families" ADD CONSTRAINT "families_plantId_team_fkey" FOREIGN KEY ("plantId", "team") REFERENCES "teams"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "products" ADD CONSTRAINT "products_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "products" ADD CONSTRAINT "products_plantId_family_fkey" FOREIGN KEY ("plantId", "family") REFERENCES "families"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "calendars" ADD CONSTRAINT "calendars_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "machines" ADD CONSTRAINT "machines_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "machines" ADD CONSTRAINT "machines_plantId_calendar_fkey" FOREIGN KEY ("plantId", "calendar") REFERENCES "calendars"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "machines" ADD CONSTRAINT "machines_plantId_initialProduct_fkey" FOREIGN KEY ("plantId", "initialProduct") REFERENCES "products"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "shifts" ADD CONSTRAINT "shifts_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "shifts" ADD CONSTRAINT "shifts_plantId_calendar_fkey" FOREIGN KEY ("plantId", "calendar") REFERENCES "calendars"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "closures" ADD CONSTRAINT "closures_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "closures" ADD CONSTRAINT "closures_plantId_calendar_fkey" FOREIGN KEY ("plantId", "calendar") REFERENCES "calendars"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "closures" ADD CONSTRAINT "closures_plantId_machine_fkey" FOREIGN KEY ("plantId", "machine") REFERENCES "machines"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "routings" ADD CONSTRAINT "routings_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "routings" ADD CONSTRAINT "routings_plantId_product_fkey" FOREIGN KEY ("plantId", "product") REFERENCES "products"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "routings" ADD CONSTRAINT "routings_plantId_machine_fkey" FOREIGN KEY ("plantId", "machine") REFERENCES "machines"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "changeovers" ADD CONSTRAINT "changeovers_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "changeovers" ADD CONSTRAINT "changeovers_plantId_machine_fkey" FOREIGN KEY ("plantId", "machine") REFERENCES "machines"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "overtimeTiers" ADD CONSTRAINT "overtimeTiers_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "overtimeTiers" ADD CONSTRAINT "overtimeTiers_plantId_team_fkey" FOREIGN KEY ("plantId", "team") REFERENCES "teams"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "transfers" ADD CONSTRAINT "transfers_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "transfers" ADD CONSTRAINT "transfers_plantId_from_fkey" FOREIGN KEY ("plantId", "from") REFERENCES "teams"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "transfers" ADD CONSTRAINT "transfers_plantId_to_fkey" FOREIGN KEY ("plantId", "to") REFERENCES "teams"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "limits" ADD CONSTRAINT "limits_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "limits" ADD CONSTRAINT "limits_plantId_product_fkey" FOREIGN KEY ("plantId", "product") REFERENCES "products"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "limits" ADD CONSTRAINT "limits_plantId_family_fkey" FOREIGN KEY ("plantId", "family") REFERENCES "families"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "limits" ADD CONSTRAINT "limits_plantId_machine_fkey" FOREIGN KEY ("plantId", "machine") REFERENCES "machines"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "limits" ADD CONSTRAINT "limits_plantId_team_fkey" FOREIGN KEY ("plantId", "team") REFERENCES "teams"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "orders" ADD CONSTRAINT "orders_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "orders" ADD CONSTRAINT "orders_plantId_product_fkey" FOREIGN KEY ("plantId", "product") REFERENCES "products"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "demand" ADD CONSTRAINT "demand_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "demand" ADD CONSTRAINT "demand_plantId_product_fkey" FOREIGN KEY ("plantId", "product") REFERENCES "products"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "pins" ADD CONSTRAINT "pins_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "pins" ADD CONSTRAINT "pins_plantId_order_fkey" FOREIGN KEY ("plantId", "order") REFERENCES "orders"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "pins" ADD CONSTRAINT "pins_plantId_machine_fkey" FOREIGN KEY ("plantId", "machine") REFERENCES "machines"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "progress" ADD CONSTRAINT "progress_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "progress" ADD CONSTRAINT "progress_plantId_order_fkey" FOREIGN KEY ("plantId", "order") REFERENCES "orders"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "progress" ADD CONSTRAINT "progress_plantId_machine_fkey" FOREIGN KEY ("plantId", "machine") REFERENCES "machines"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "production" ADD CONSTRAINT "production_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "production" ADD CONSTRAINT "production_plantId_product_fkey" FOREIGN KEY ("plantId", "product") REFERENCES "products"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "production" ADD CONSTRAINT "production_plantId_machine_fkey" FOREIGN KEY ("plantId", "machine") REFERENCES "machines"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "stockCounts" ADD CONSTRAINT "stockCounts_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "stockCounts" ADD CONSTRAINT "stockCounts_plantId_product_fkey" FOREIGN KEY ("plantId", "product") REFERENCES "products"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "breakdowns" ADD CONSTRAINT "breakdowns_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "breakdowns" ADD CONSTRAINT "breakdowns_plantId_machine_fkey" FOREIGN KEY ("plantId", "machine") REFERENCES "machines"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "headcounts" ADD CONSTRAINT "headcounts_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "headcounts" ADD CONSTRAINT "headcounts_plantId_team_fkey" FOREIGN KEY ("plantId", "team") REFERENCES "teams"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;
