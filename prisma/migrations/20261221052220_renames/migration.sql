-- AlterTable
ALTER TABLE "Scenario" ADD COLUMN     "renames" INTEGER NOT NULL DEFAULT 0;

-- CreateTable
CREATE TABLE "Rename" (
    "plantId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "table" TEXT NOT NULL,
    "from" TEXT NOT NULL,
    "to" TEXT NOT NULL,

    CONSTRAINT "Rename_pkey" PRIMARY KEY ("plantId","number")
);

-- AddForeignKey
ALTER TABLE "Rename" ADD CONSTRAINT "Rename_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;
