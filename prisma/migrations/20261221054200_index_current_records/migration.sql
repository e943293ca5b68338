-- CreateIndex
CREATE INDEX "deliveries_plantId_at_idx" ON "deliveries"("plantId", "at");

-- CreateIndex
CREATE INDEX "orders_plantId_status_idx" ON "orders"("plantId", "status");

-- CreateIndex
CREATE INDEX "orders_plantId_due_idx" ON "orders"("plantId", "due");

-- CreateIndex
CREATE INDEX "orders_plantId_doneAt_idx" ON "orders"("plantId", "doneAt");

-- CreateIndex
CREATE INDEX "production_plantId_at_idx" ON "production"("plantId", "at");

-- CreateIndex
CREATE INDEX "progress_plantId_at_idx" ON "progress"("plantId", "at");

-- CreateIndex
CREATE INDEX "stockCounts_plantId_at_idx" ON "stockCounts"("plantId", "at");

-- CreateIndex
CREATE INDEX "writeOffs_plantId_at_idx" ON "writeOffs"("plantId", "at");
