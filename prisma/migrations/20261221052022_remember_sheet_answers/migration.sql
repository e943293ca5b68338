-- CreateTable
CREATE TABLE "RememberedSheet" (
    "plantId" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "memory" JSONB NOT NULL,
    "usedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "RememberedSheet_pkey" PRIMARY KEY ("plantId","key")
);

-- AddForeignKey
ALTER TABLE "RememberedSheet" ADD CONSTRAINT "RememberedSheet_plantId_fkey" FOREIGN KEY ("plantId") REFERENCES "Plant"("id") ON DELETE CASCADE ON UPDATE CASCADE;
