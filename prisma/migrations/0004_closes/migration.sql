-- AlterTable
ALTER TABLE "Valuation" ADD COLUMN     "restated" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "Close" (
    "id" TEXT NOT NULL,
    "portfolioName" TEXT NOT NULL,
    "openingDate" VARCHAR(10) NOT NULL,
    "closingDate" VARCHAR(10) NOT NULL,
    "previousId" TEXT,
    "balancesHash" TEXT,
    "preparedById" TEXT NOT NULL,
    "preparedByName" TEXT NOT NULL,
    "preparedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Close_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CloseRun" (
    "id" TEXT NOT NULL,
    "closeId" TEXT NOT NULL,
    "inputsHash" TEXT NOT NULL,
    "reason" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "CloseRun_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CloseOutcome" (
    "closeId" TEXT NOT NULL,
    "runId" TEXT,
    "comment" TEXT,
    "byId" TEXT NOT NULL,
    "byName" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "CloseOutcome_pkey" PRIMARY KEY ("closeId")
);

-- CreateIndex
CREATE INDEX "Close_portfolioName_closingDate_idx" ON "Close"("portfolioName", "closingDate");

-- CreateIndex
CREATE INDEX "CloseRun_closeId_createdAt_idx" ON "CloseRun"("closeId", "createdAt");

-- AddForeignKey
ALTER TABLE "CloseRun" ADD CONSTRAINT "CloseRun_closeId_fkey" FOREIGN KEY ("closeId") REFERENCES "Close"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CloseOutcome" ADD CONSTRAINT "CloseOutcome_closeId_fkey" FOREIGN KEY ("closeId") REFERENCES "Close"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "Close"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "CloseRun"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "CloseOutcome"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
