-- AlterTable
ALTER TABLE "products" ADD COLUMN     "leadDays" DOUBLE PRECISION,
ADD COLUMN     "minOrder" DOUBLE PRECISION,
ADD COLUMN     "orderCost" DOUBLE PRECISION,
ADD COLUMN     "phantom" BOOLEAN,
ADD COLUMN     "supplier" TEXT;

-- CreateTable
CREATE TABLE "components" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "product" TEXT NOT NULL,
    "component" TEXT NOT NULL,
    "quantity" DOUBLE PRECISION NOT NULL,
    "scrap" DOUBLE PRECISION,
    "step" INTEGER,
    "from" DATE,
    "to" DATE,

    CONSTRAINT "components_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "purchaseOrders" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "code" TEXT NOT NULL,
    "product" TEXT NOT NULL,
    "quantity" DOUBLE PRECISION NOT NULL,
    "received" DOUBLE PRECISION,
    "due" TEXT,
    "supplier" TEXT,
    "note" TEXT,

    CONSTRAINT "purchaseOrders_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "components_component_plantId_idx" ON "components"("component", "plantId");

-- CreateIndex
CREATE UNIQUE INDEX "components_plantId_product_component_step_from_key" ON "components"("plantId", "product", "component", "step", "from");

-- CreateIndex
CREATE INDEX "purchaseOrders_product_plantId_idx" ON "purchaseOrders"("product", "plantId");

-- CreateIndex
CREATE UNIQUE INDEX "purchaseOrders_plantId_code_key" ON "purchaseOrders"("plantId", "code");

-- AddForeignKey
ALTER TABLE "components" ADD CONSTRAINT "components_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "components" ADD CONSTRAINT "components_plantId_product_fkey" FOREIGN KEY ("plantId", "product") REFERENCES "products"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "components" ADD CONSTRAINT "components_plantId_component_fkey" FOREIGN KEY ("plantId", "component") REFERENCES "products"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "purchaseOrders" ADD CONSTRAINT "purchaseOrders_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "purchaseOrders" ADD CONSTRAINT "purchaseOrders_plantId_product_fkey" FOREIGN KEY ("plantId", "product") REFERENCES "products"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;
