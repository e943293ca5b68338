-- AlterTable
ALTER TABLE "orders" ADD COLUMN     "doneAt" TEXT;
