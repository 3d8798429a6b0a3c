-- AlterTable
ALTER TABLE "Revision" ADD COLUMN     "register" JSONB;

-- AlterTable
ALTER TABLE "SignOff" ADD COLUMN     "sections" TEXT[] DEFAULT ARRAY[]::TEXT[];

-- CreateTable
CREATE TABLE "Declaration" (
    "serial" SERIAL NOT NULL,
    "kind" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "section" TEXT,
    "review" BOOLEAN NOT NULL,
    "facts" JSONB NOT NULL,
    "proposalId" TEXT NOT NULL,
    "approvedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Declaration_pkey" PRIMARY KEY ("serial")
);

-- CreateTable
CREATE TABLE "Judgement" (
    "id" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "section" TEXT,
    "version" INTEGER NOT NULL,
    "decision" TEXT NOT NULL,
    "reason" TEXT NOT NULL,
    "authorId" TEXT NOT NULL,
    "authorName" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Judgement_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Judgement_at_idx" ON "Judgement"("at");

CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "Declaration"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "Judgement"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
