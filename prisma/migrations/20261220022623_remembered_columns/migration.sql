-- CreateTable
CREATE TABLE "RememberedColumn" (
    "plantId" TEXT NOT NULL,
    "table" TEXT NOT NULL,
    "heading" TEXT NOT NULL,
    "column" TEXT,

    CONSTRAINT "RememberedColumn_pkey" PRIMARY KEY ("plantId","table","heading")
);

-- AddForeignKey
ALTER TABLE "RememberedColumn" ADD CONSTRAINT "RememberedColumn_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;
