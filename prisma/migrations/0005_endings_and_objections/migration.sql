-- AlterTable
ALTER TABLE "Revision" ADD COLUMN     "endings" JSONB,
ADD COLUMN     "laterChoices" JSONB,
ADD COLUMN     "untilNextVersion" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "SetAside" (
    "reviewId" TEXT NOT NULL,
    "comment" TEXT,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "SetAside_pkey" PRIMARY KEY ("reviewId")
);

-- CreateTable
CREATE TABLE "Ending" (
    "serial" SERIAL NOT NULL,
    "action" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "effectiveFrom" VARCHAR(10) NOT NULL,
    "approvedAt" TIMESTAMPTZ(3) NOT NULL,
    "proposalId" TEXT NOT NULL,

    CONSTRAINT "Ending_pkey" PRIMARY KEY ("serial")
);

-- AddForeignKey
ALTER TABLE "SetAside" ADD CONSTRAINT "SetAside_reviewId_fkey" FOREIGN KEY ("reviewId") REFERENCES "Review"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "SetAside"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "Ending"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
