-- CreateIndex
CREATE UNIQUE INDEX "ScenarioTrial_baseRunId_key" ON "ScenarioTrial"("baseRunId");

-- AddForeignKey
ALTER TABLE "ScenarioTrial" ADD CONSTRAINT "ScenarioTrial_baseRunId_fkey" FOREIGN KEY ("baseRunId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;
