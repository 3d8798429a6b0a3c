-- AlterTable
ALTER TABLE "Revision" ADD COLUMN     "otherStudyIds" TEXT[] DEFAULT ARRAY[]::TEXT[];
