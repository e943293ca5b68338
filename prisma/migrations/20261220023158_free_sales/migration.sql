-- AlterTable
ALTER TABLE "families" ADD COLUMN     "sellsFreely" BOOLEAN;
