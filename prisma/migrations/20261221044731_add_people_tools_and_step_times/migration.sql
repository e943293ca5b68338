-- DropIndex
DROP INDEX "breakdowns_plantId_machine_from_key";

-- DropIndex
DROP INDEX "closures_plantId_from_calendar_machine_key";

-- AlterTable
ALTER TABLE "breakdowns" ADD COLUMN     "which" INTEGER;

-- AlterTable
ALTER TABLE "closures" ADD COLUMN     "which" INTEGER;

-- AlterTable
ALTER TABLE "machines" ADD COLUMN     "count" INTEGER,
ADD COLUMN     "unlimited" BOOLEAN;

-- AlterTable
ALTER TABLE "pins" ADD COLUMN     "which" INTEGER;

-- AlterTable
ALTER TABLE "progress" ADD COLUMN     "person" TEXT,
ADD COLUMN     "which" INTEGER;

-- AlterTable
ALTER TABLE "routings" ADD COLUMN     "fixedMinutes" DOUBLE PRECISION,
ADD COLUMN     "loadSize" DOUBLE PRECISION,
ADD COLUMN     "scrap" DOUBLE PRECISION,
ADD COLUMN     "transferSize" DOUBLE PRECISION,
ADD COLUMN     "waitMinutes" DOUBLE PRECISION;

-- CreateTable
CREATE TABLE "resources" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "code" TEXT NOT NULL,
    "name" TEXT,
    "type" TEXT NOT NULL,
    "units" DOUBLE PRECISION NOT NULL,
    "calendar" TEXT,

    CONSTRAINT "resources_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "needs" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "product" TEXT,
    "step" INTEGER,
    "machine" TEXT,
    "resource" TEXT NOT NULL,
    "units" DOUBLE PRECISION NOT NULL,
    "for" TEXT NOT NULL,
    "role" TEXT,

    CONSTRAINT "needs_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "absences" (
    "id" BIGSERIAL NOT NULL,
    "plantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "resource" TEXT NOT NULL,
    "from" TEXT NOT NULL,
    "to" TEXT,
    "units" DOUBLE PRECISION NOT NULL,
    "note" TEXT,

    CONSTRAINT "absences_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "resources_calendar_plantId_idx" ON "resources"("calendar", "plantId");

-- CreateIndex
CREATE UNIQUE INDEX "resources_plantId_code_key" ON "resources"("plantId", "code");

-- CreateIndex
CREATE INDEX "needs_machine_plantId_idx" ON "needs"("machine", "plantId");

-- CreateIndex
CREATE INDEX "needs_resource_plantId_idx" ON "needs"("resource", "plantId");

-- CreateIndex
CREATE UNIQUE INDEX "needs_plantId_product_step_machine_resource_for_key" ON "needs"("plantId", "product", "step", "machine", "resource", "for");

-- CreateIndex
CREATE UNIQUE INDEX "absences_plantId_resource_from_key" ON "absences"("plantId", "resource", "from");

-- CreateIndex
CREATE UNIQUE INDEX "breakdowns_plantId_machine_from_which_key" ON "breakdowns"("plantId", "machine", "from", "which");

-- CreateIndex
CREATE UNIQUE INDEX "closures_plantId_from_calendar_machine_which_key" ON "closures"("plantId", "from", "calendar", "machine", "which");

-- CreateIndex
CREATE INDEX "progress_person_plantId_idx" ON "progress"("person", "plantId");

-- AddForeignKey
ALTER TABLE "resources" ADD CONSTRAINT "resources_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "resources" ADD CONSTRAINT "resources_plantId_calendar_fkey" FOREIGN KEY ("plantId", "calendar") REFERENCES "calendars"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "needs" ADD CONSTRAINT "needs_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "needs" ADD CONSTRAINT "needs_plantId_product_fkey" FOREIGN KEY ("plantId", "product") REFERENCES "products"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "needs" ADD CONSTRAINT "needs_plantId_machine_fkey" FOREIGN KEY ("plantId", "machine") REFERENCES "machines"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "needs" ADD CONSTRAINT "needs_plantId_resource_fkey" FOREIGN KEY ("plantId", "resource") REFERENCES "resources"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "progress" ADD CONSTRAINT "progress_plantId_person_fkey" FOREIGN KEY ("plantId", "person") REFERENCES "resources"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "absences" ADD CONSTRAINT "absences_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "absences" ADD CONSTRAINT "absences_plantId_resource_fkey" FOREIGN KEY ("plantId", "resource") REFERENCES "resources"("plantId", "code") ON DELETE NO ACTION ON UPDATE CASCADE;
