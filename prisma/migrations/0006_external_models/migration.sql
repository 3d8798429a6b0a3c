-- AlterTable
ALTER TABLE "Job" ADD COLUMN     "waiting" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "ModelRunner" (
    "modelKey" TEXT NOT NULL,
    "runner" TEXT NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "lastSeenAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "ModelRunner_pkey" PRIMARY KEY ("modelKey","runner")
);

-- CreateTable
CREATE TABLE "RunLease" (
    "id" TEXT NOT NULL,
    "modelKey" TEXT NOT NULL,
    "runner" TEXT NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "inputsHash" TEXT NOT NULL,
    "attempts" INTEGER NOT NULL,
    "log" TEXT NOT NULL,
    "startedAt" TIMESTAMPTZ(3) NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "RunLease_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ModelRun" (
    "id" TEXT NOT NULL,
    "modelKey" TEXT NOT NULL,
    "inputsHash" TEXT NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "runner" TEXT,
    "proposalId" TEXT,
    "resultHash" TEXT,
    "error" TEXT,
    "log" TEXT NOT NULL,
    "byId" TEXT NOT NULL,
    "byName" TEXT NOT NULL,
    "startedAt" TIMESTAMPTZ(3) NOT NULL,
    "finishedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "ModelRun_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AssumptionRelease" (
    "nameKey" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "asOf" VARCHAR(10) NOT NULL,
    "contentHash" TEXT NOT NULL,
    "createdByName" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "AssumptionRelease_pkey" PRIMARY KEY ("nameKey")
);

-- CreateTable
CREATE TABLE "ModelReconciliation" (
    "id" TEXT NOT NULL,
    "modelKey" TEXT NOT NULL,
    "release" TEXT,
    "asOf" VARCHAR(10) NOT NULL,
    "differenceCount" INTEGER NOT NULL,
    "contentHash" TEXT NOT NULL,
    "reconciledByName" TEXT NOT NULL,
    "reconciledAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "ModelReconciliation_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "RunLease_modelKey_runner_fingerprint_inputsHash_key" ON "RunLease"("modelKey", "runner", "fingerprint", "inputsHash");

-- CreateIndex
CREATE INDEX "ModelRun_modelKey_inputsHash_idx" ON "ModelRun"("modelKey", "inputsHash");

-- CreateIndex
CREATE INDEX "ModelRun_modelKey_finishedAt_idx" ON "ModelRun"("modelKey", "finishedAt");

-- CreateIndex
CREATE INDEX "ModelRun_proposalId_idx" ON "ModelRun"("proposalId");

-- CreateIndex
CREATE INDEX "ModelReconciliation_modelKey_reconciledAt_idx" ON "ModelReconciliation"("modelKey", "reconciledAt");

-- AddForeignKey
ALTER TABLE "ModelRun" ADD CONSTRAINT "ModelRun_proposalId_fkey" FOREIGN KEY ("proposalId") REFERENCES "Proposal"("id") ON DELETE SET NULL ON UPDATE CASCADE;

CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "ModelRun"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "AssumptionRelease"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "ModelReconciliation"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
