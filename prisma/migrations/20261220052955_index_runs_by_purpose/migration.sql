-- CreateIndex
CREATE INDEX "Run_plantId_purpose_createdAt_id_idx" ON "Run"("plantId", "purpose", "createdAt", "id");
