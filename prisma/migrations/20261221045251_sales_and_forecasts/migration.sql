-- CreateTable
CREATE TABLE "Forecast" (
    "plantId" TEXT NOT NULL,
    "requested" INTEGER NOT NULL,
    "served" INTEGER NOT NULL DEFAULT 0,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "requestedById" TEXT NOT NULL,
    "requestedByName" TEXT NOT NULL,
    "period" TEXT,
    "periods" INTEGER,
    "accept" BOOLEAN NOT NULL,
    "fault" TEXT,
    "made" JSONB,
    "accepted" JSONB,
    "acceptedRevisions" INTEGER[],

    CONSTRAINT "Forecast_pkey" PRIMARY KEY ("plantId")
);

-- CreateTable
CREATE TABLE "ForecastResult" (
    "plantId" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "rowId" BIGINT NOT NULL,
    "whole" BOOLEAN NOT NULL,
    "method" JSONB NOT NULL,
    "accuracy" JSONB,
    "ahead" JSONB NOT NULL,
    "past" JSONB NOT NULL,

    CONSTRAINT "ForecastResult_pkey" PRIMARY KEY ("plantId","subject","rowId")
);

-- CreateTable
CREATE TABLE "sales" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "product" TEXT NOT NULL,
    "date" DATE NOT NULL,
    "quantity" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "sales_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "exclusions" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "product" TEXT,
    "from" DATE NOT NULL,
    "to" DATE NOT NULL,
    "note" TEXT,

    CONSTRAINT "exclusions_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "overrides" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "product" TEXT,
    "family" TEXT,
    "from" DATE NOT NULL,
    "to" DATE NOT NULL,
    "quantity" DOUBLE PRECISION NOT NULL,
    "note" TEXT,

    CONSTRAINT "overrides_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "sales_plantId_product_date_key" ON "sales"("plantId", "product", "date");

-- CreateIndex
CREATE UNIQUE INDEX "exclusions_plantId_product_from_key" ON "exclusions"("plantId", "product", "from");

-- CreateIndex
CREATE INDEX "overrides_family_plantId_idx" ON "overrides"("family", "plantId");

-- CreateIndex
CREATE UNIQUE INDEX "overrides_plantId_product_family_from_key" ON "overrides"("plantId", "product", "family", "from");

-- AddForeignKey
ALTER TABLE "Forecast" ADD CONSTRAINT "Forecast_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ForecastResult" ADD CONSTRAINT "ForecastResult_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Forecast"("plantId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "sales" ADD CONSTRAINT "sales_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "sales" ADD CONSTRAINT "sales_plantId_product_fkey" FOREIGN KEY ("plantId", "product") REFERENCES "products"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "exclusions" ADD CONSTRAINT "exclusions_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "exclusions" ADD CONSTRAINT "exclusions_plantId_product_fkey" FOREIGN KEY ("plantId", "product") REFERENCES "products"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "overrides" ADD CONSTRAINT "overrides_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "overrides" ADD CONSTRAINT "overrides_plantId_product_fkey" FOREIGN KEY ("plantId", "product") REFERENCES "products"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "overrides" ADD CONSTRAINT "overrides_plantId_family_fkey" FOREIGN KEY ("plantId", "family") REFERENCES "families"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;
