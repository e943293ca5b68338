-- AlterTable
ALTER TABLE "AuditEntry" ADD COLUMN     "parameters" JSONB;
