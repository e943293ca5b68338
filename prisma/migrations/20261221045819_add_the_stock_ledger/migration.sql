-- AlterTable
ALTER TABLE "Plant" ADD COLUMN     "hasLedger" BOOLEAN NOT NULL DEFAULT true;

-- AlterTable
ALTER TABLE "orders" ADD COLUMN     "delivered" DOUBLE PRECISION;

-- AlterTable
ALTER TABLE "progress" ADD COLUMN     "intoStock" BOOLEAN,
ADD COLUMN     "orderTarget" DOUBLE PRECISION,
ADD COLUMN     "scrapped" DOUBLE PRECISION;

-- CreateTable
CREATE TABLE "LedgerLine" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "product" TEXT NOT NULL,
    "at" TEXT NOT NULL,
    "turn" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "quantity" DOUBLE PRECISION NOT NULL,
    "source" TEXT NOT NULL,
    "order" TEXT,
    "formerOrder" TEXT,

    CONSTRAINT "LedgerLine_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "deliveries" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "order" TEXT NOT NULL,
    "at" TEXT,
    "quantity" DOUBLE PRECISION NOT NULL,
    "note" TEXT,

    CONSTRAINT "deliveries_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "writeOffs" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "product" TEXT NOT NULL,
    "at" TEXT NOT NULL,
    "quantity" DOUBLE PRECISION NOT NULL,
    "note" TEXT,

    CONSTRAINT "writeOffs_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "LedgerLine_plantId_product_at_turn_quantity_idx" ON "LedgerLine"("plantId", "product", "at", "turn", "quantity");

-- CreateIndex
CREATE INDEX "LedgerLine_plantId_source_product_at_turn_idx" ON "LedgerLine"("plantId", "source", "product", "at", "turn");

-- CreateIndex
CREATE INDEX "LedgerLine_plantId_at_idx" ON "LedgerLine"("plantId", "at");

-- CreateIndex
CREATE INDEX "LedgerLine_order_plantId_idx" ON "LedgerLine"("order", "plantId");

-- CreateIndex
CREATE UNIQUE INDEX "deliveries_plantId_order_at_key" ON "deliveries"("plantId", "order", "at");

-- CreateIndex
CREATE UNIQUE INDEX "writeOffs_plantId_product_at_key" ON "writeOffs"("plantId", "product", "at");

-- AddForeignKey
ALTER TABLE "LedgerLine" ADD CONSTRAINT "LedgerLine_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "deliveries" ADD CONSTRAINT "deliveries_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "deliveries" ADD CONSTRAINT "deliveries_plantId_order_fkey" FOREIGN KEY ("plantId", "order") REFERENCES "orders"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "writeOffs" ADD CONSTRAINT "writeOffs_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "writeOffs" ADD CONSTRAINT "writeOffs_plantId_product_fkey" FOREIGN KEY ("plantId", "product") REFERENCES "products"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- Posting needs each plant's clock and routes, so Takt does it when the plant is next opened.
UPDATE "Plant" SET "hasLedger" = false;
