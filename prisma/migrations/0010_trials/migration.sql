-- CreateTable
CREATE TABLE "DraftImpact" (
    "id" TEXT NOT NULL,
    "proposalId" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "inputsHash" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "DraftImpact_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CombinedImpact" (
    "id" TEXT NOT NULL,
    "proposalIds" TEXT[],
    "inputsHash" TEXT NOT NULL,
    "requestedByName" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "CombinedImpact_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "DraftImpact_proposalId_createdAt_idx" ON "DraftImpact"("proposalId", "createdAt");

-- CreateIndex
CREATE INDEX "DraftImpact_inputsHash_idx" ON "DraftImpact"("inputsHash");

-- CreateIndex
CREATE INDEX "CombinedImpact_inputsHash_idx" ON "CombinedImpact"("inputsHash");

-- AddForeignKey
ALTER TABLE "DraftImpact" ADD CONSTRAINT "DraftImpact_proposalId_fkey" FOREIGN KEY ("proposalId") REFERENCES "Proposal"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "DraftImpact"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "CombinedImpact"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
