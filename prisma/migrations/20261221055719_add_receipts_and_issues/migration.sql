-- AlterTable
ALTER TABLE "LedgerLine" ADD COLUMN     "parent" TEXT,
ADD COLUMN     "step" INTEGER,
ADD COLUMN     "units" DOUBLE PRECISION;

-- CreateTable
CREATE TABLE "receipts" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "purchase" TEXT NOT NULL,
    "at" TEXT,
    "quantity" DOUBLE PRECISION NOT NULL,
    "note" TEXT,

    CONSTRAINT "receipts_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "receipts_plantId_at_idx" ON "receipts"("plantId", "at");

-- CreateIndex
CREATE UNIQUE INDEX "receipts_plantId_purchase_at_key" ON "receipts"("plantId", "purchase", "at");

-- AddForeignKey
ALTER TABLE "receipts" ADD CONSTRAINT "receipts_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "receipts" ADD CONSTRAINT "receipts_plantId_purchase_fkey" FOREIGN KEY ("plantId", "purchase") REFERENCES "purchaseOrders"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;
