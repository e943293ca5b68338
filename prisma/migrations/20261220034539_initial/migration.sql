-- CreateEnum
CREATE TYPE "Role" AS ENUM ('viewer', 'planner', 'admin');

-- CreateEnum
CREATE TYPE "RunStatus" AS ENUM ('queued', 'running', 'done', 'failed', 'cancelled');

-- CreateTable
CREATE TABLE "User" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "emailVerified" BOOLEAN NOT NULL DEFAULT false,
    "image" TEXT,
    "role" "Role",
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "User_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Session" (
    "id" TEXT NOT NULL,
    "token" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "ipAddress" TEXT,
    "userAgent" TEXT,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Session_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Account" (
    "id" TEXT NOT NULL,
    "accountId" TEXT NOT NULL,
    "providerId" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "password" TEXT,
    "accessToken" TEXT,
    "refreshToken" TEXT,
    "idToken" TEXT,
    "scope" TEXT,
    "accessTokenExpiresAt" TIMESTAMPTZ(3),
    "refreshTokenExpiresAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Account_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Verification" (
    "id" TEXT NOT NULL,
    "identifier" TEXT NOT NULL,
    "value" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Verification_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "PlantRole" (
    "userId" TEXT NOT NULL,
    "plantId" TEXT NOT NULL,
    "role" "Role" NOT NULL,

    CONSTRAINT "PlantRole_pkey" PRIMARY KEY ("userId","plantId")
);

-- CreateTable
CREATE TABLE "Invitation" (
    "id" TEXT NOT NULL,
    "secretHash" TEXT NOT NULL,
    "email" TEXT,
    "role" "Role",
    "plantRoles" JSONB NOT NULL DEFAULT '{}',
    "invitedById" TEXT,
    "invitedByName" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Invitation_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ApiToken" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "secretHash" TEXT NOT NULL,
    "prefix" TEXT NOT NULL,
    "role" "Role" NOT NULL,
    "userId" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "lastUsedAt" TIMESTAMPTZ(3),

    CONSTRAINT "ApiToken_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Throttle" (
    "key" TEXT NOT NULL,
    "tries" INTEGER NOT NULL,
    "resetsAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Throttle_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "Secret" (
    "name" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    CONSTRAINT "Secret_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "AuditEntry" (
    "id" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "actorId" TEXT NOT NULL,
    "actorName" TEXT NOT NULL,
    "plantId" TEXT,
    "action" TEXT NOT NULL,
    "summary" TEXT NOT NULL,
    "details" JSONB,

    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "RememberedColumn" (
    "plantId" TEXT NOT NULL,
    "table" TEXT NOT NULL,
    "heading" TEXT NOT NULL,
    "column" TEXT,

    CONSTRAINT "RememberedColumn_pkey" PRIMARY KEY ("plantId","table","heading")
);

-- CreateTable
CREATE TABLE "Publication" (
    "id" TEXT NOT NULL,
    "plantId" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "runId" TEXT NOT NULL,
    "publishedById" TEXT NOT NULL,
    "publishedByName" TEXT NOT NULL,
    "publishedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "note" TEXT,
    "figures" JSONB NOT NULL,
    "outlook" JSONB NOT NULL,

    CONSTRAINT "Publication_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Replan" (
    "runId" TEXT NOT NULL,
    "publicationId" TEXT NOT NULL,
    "stability" TEXT NOT NULL,
    "released" TEXT[],
    "holdsWork" BOOLEAN NOT NULL,
    "retryOfRunId" TEXT,
    "scheduleId" TEXT,
    "occurrence" TEXT,
    "heldBack" TEXT,

    CONSTRAINT "Replan_pkey" PRIMARY KEY ("runId")
);

-- CreateTable
CREATE TABLE "ReplanSchedule" (
    "id" TEXT NOT NULL,
    "plantId" TEXT NOT NULL,
    "rule" JSONB NOT NULL,
    "fault" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ReplanSchedule_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Scenario" (
    "id" TEXT NOT NULL,
    "plantId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "changes" JSONB NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 1,
    "createdByName" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "appliedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Scenario_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ScenarioTrial" (
    "runId" TEXT NOT NULL,
    "baseRunId" TEXT NOT NULL,
    "scenarioId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,

    CONSTRAINT "ScenarioTrial_pkey" PRIMARY KEY ("runId")
);

-- CreateTable
CREATE TABLE "Sweep" (
    "id" TEXT NOT NULL,
    "plantId" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "variable" TEXT NOT NULL,
    "createdByName" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Sweep_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SweepPoint" (
    "runId" TEXT NOT NULL,
    "sweepId" TEXT NOT NULL,
    "value" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "SweepPoint_pkey" PRIMARY KEY ("runId")
);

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
    "sellsFreely" BOOLEAN,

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
    "doneAt" TEXT,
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

-- CreateTable
CREATE TABLE "Plant" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "description" TEXT NOT NULL DEFAULT '',
    "settings" JSONB NOT NULL DEFAULT '{}',
    "revision" INTEGER NOT NULL DEFAULT 1,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Plant_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Run" (
    "id" TEXT NOT NULL,
    "plantId" TEXT,
    "kind" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "status" "RunStatus" NOT NULL DEFAULT 'queued',
    "requestedById" TEXT NOT NULL,
    "requestedByName" TEXT NOT NULL,
    "purpose" TEXT NOT NULL DEFAULT 'plan',
    "note" TEXT,
    "parentRunId" TEXT,
    "upstreamRunId" TEXT,
    "problemHash" TEXT NOT NULL,
    "idempotencyKey" TEXT,
    "requestHash" TEXT,
    "method" TEXT NOT NULL,
    "settings" JSONB NOT NULL,
    "phase" TEXT,
    "seconds" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "objective" DOUBLE PRECISION,
    "bound" DOUBLE PRECISION,
    "planStatus" TEXT,
    "planVersion" INTEGER NOT NULL DEFAULT 0,
    "kpis" JSONB NOT NULL DEFAULT '[]',
    "violations" INTEGER NOT NULL DEFAULT 0,
    "reason" TEXT,
    "turn" INTEGER NOT NULL DEFAULT 1,
    "attempt" INTEGER NOT NULL DEFAULT 0,
    "crashes" INTEGER NOT NULL DEFAULT 0,
    "leaseExpiresAt" TIMESTAMPTZ(3),
    "stopRequested" BOOLEAN NOT NULL DEFAULT false,
    "followUpDue" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "startedAt" TIMESTAMPTZ(3),
    "finishedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Run_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "RunDocuments" (
    "runId" TEXT NOT NULL,
    "problem" TEXT NOT NULL,
    "context" TEXT,
    "start" TEXT,
    "baseline" TEXT,
    "plan" TEXT,
    "curve" TEXT NOT NULL DEFAULT '[]',

    CONSTRAINT "RunDocuments_pkey" PRIMARY KEY ("runId")
);

-- CreateIndex
CREATE UNIQUE INDEX "User_email_key" ON "User"("email");

-- CreateIndex
CREATE UNIQUE INDEX "Session_token_key" ON "Session"("token");

-- CreateIndex
CREATE INDEX "Session_userId_idx" ON "Session"("userId");

-- CreateIndex
CREATE INDEX "Account_userId_idx" ON "Account"("userId");

-- CreateIndex
CREATE INDEX "Verification_identifier_idx" ON "Verification"("identifier");

-- CreateIndex
CREATE INDEX "PlantRole_plantId_idx" ON "PlantRole"("plantId");

-- CreateIndex
CREATE UNIQUE INDEX "Invitation_secretHash_key" ON "Invitation"("secretHash");

-- CreateIndex
CREATE UNIQUE INDEX "ApiToken_secretHash_key" ON "ApiToken"("secretHash");

-- CreateIndex
CREATE INDEX "ApiToken_userId_idx" ON "ApiToken"("userId");

-- CreateIndex
CREATE INDEX "AuditEntry_at_id_idx" ON "AuditEntry"("at", "id");

-- CreateIndex
CREATE INDEX "AuditEntry_plantId_at_id_idx" ON "AuditEntry"("plantId", "at", "id");

-- CreateIndex
CREATE INDEX "Publication_runId_idx" ON "Publication"("runId");

-- CreateIndex
CREATE UNIQUE INDEX "Publication_plantId_kind_number_key" ON "Publication"("plantId", "kind", "number");

-- CreateIndex
CREATE UNIQUE INDEX "Replan_retryOfRunId_key" ON "Replan"("retryOfRunId");

-- CreateIndex
CREATE UNIQUE INDEX "Replan_scheduleId_occurrence_key" ON "Replan"("scheduleId", "occurrence");

-- CreateIndex
CREATE INDEX "ReplanSchedule_plantId_idx" ON "ReplanSchedule"("plantId");

-- CreateIndex
CREATE INDEX "Scenario_plantId_idx" ON "Scenario"("plantId");

-- CreateIndex
CREATE INDEX "ScenarioTrial_scenarioId_idx" ON "ScenarioTrial"("scenarioId");

-- CreateIndex
CREATE INDEX "Sweep_plantId_idx" ON "Sweep"("plantId");

-- CreateIndex
CREATE INDEX "SweepPoint_sweepId_idx" ON "SweepPoint"("sweepId");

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

-- CreateIndex
CREATE INDEX "Run_createdAt_id_idx" ON "Run"("createdAt", "id");

-- CreateIndex
CREATE INDEX "Run_plantId_createdAt_id_idx" ON "Run"("plantId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "Run_plantId_kind_createdAt_id_idx" ON "Run"("plantId", "kind", "createdAt", "id");

-- CreateIndex
CREATE INDEX "Run_status_turn_idx" ON "Run"("status", "turn");

-- CreateIndex
CREATE INDEX "Run_followUpDue_idx" ON "Run"("followUpDue");

-- CreateIndex
CREATE INDEX "Run_parentRunId_idx" ON "Run"("parentRunId");

-- CreateIndex
CREATE INDEX "Run_upstreamRunId_idx" ON "Run"("upstreamRunId");

-- CreateIndex
CREATE UNIQUE INDEX "Run_requestedById_idempotencyKey_key" ON "Run"("requestedById", "idempotencyKey");

-- AddForeignKey
ALTER TABLE "Session" ADD CONSTRAINT "Session_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Account" ADD CONSTRAINT "Account_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PlantRole" ADD CONSTRAINT "PlantRole_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PlantRole" ADD CONSTRAINT "PlantRole_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ApiToken" ADD CONSTRAINT "ApiToken_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RememberedColumn" ADD CONSTRAINT "RememberedColumn_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Publication" ADD CONSTRAINT "Publication_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Publication" ADD CONSTRAINT "Publication_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Replan" ADD CONSTRAINT "Replan_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Replan" ADD CONSTRAINT "Replan_scheduleId_fkey" FOREIGN KEY ("scheduleId") REFERENCES "ReplanSchedule"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ReplanSchedule" ADD CONSTRAINT "ReplanSchedule_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Scenario" ADD CONSTRAINT "Scenario_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ScenarioTrial" ADD CONSTRAINT "ScenarioTrial_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ScenarioTrial" ADD CONSTRAINT "ScenarioTrial_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "Scenario"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Sweep" ADD CONSTRAINT "Sweep_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SweepPoint" ADD CONSTRAINT "SweepPoint_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SweepPoint" ADD CONSTRAINT "SweepPoint_sweepId_fkey" FOREIGN KEY ("sweepId") REFERENCES "Sweep"("id") ON DELETE CASCADE ON UPDATE CASCADE;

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

-- AddForeignKey
ALTER TABLE "Run" ADD CONSTRAINT "Run_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Run" ADD CONSTRAINT "Run_parentRunId_fkey" FOREIGN KEY ("parentRunId") REFERENCES "Run"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Run" ADD CONSTRAINT "Run_upstreamRunId_fkey" FOREIGN KEY ("upstreamRunId") REFERENCES "Run"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RunDocuments" ADD CONSTRAINT "RunDocuments_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- CreateIndex
CREATE UNIQUE INDEX "ScenarioTrial_baseRunId_key" ON "ScenarioTrial"("baseRunId");

-- AddForeignKey
ALTER TABLE "ScenarioTrial" ADD CONSTRAINT "ScenarioTrial_baseRunId_fkey" FOREIGN KEY ("baseRunId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- CreateIndex
CREATE INDEX "Run_plantId_purpose_createdAt_id_idx" ON "Run"("plantId", "purpose", "createdAt", "id");
