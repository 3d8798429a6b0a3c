-- AlterTable
ALTER TABLE "Credential" ADD COLUMN     "readOnly" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "SignOff" ADD COLUMN     "kind" TEXT NOT NULL DEFAULT 'basis';
