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
