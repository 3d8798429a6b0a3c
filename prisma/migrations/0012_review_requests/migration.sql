-- CreateTable
CREATE TABLE "ReviewRequest" (
    "id" TEXT NOT NULL,
    "proposalId" TEXT NOT NULL,
    "impactId" TEXT,
    "accountId" TEXT,
    "accountName" TEXT,
    "groupName" TEXT,
    "dueOn" VARCHAR(10) NOT NULL,
    "note" TEXT,
    "askedById" TEXT NOT NULL,
    "askedByName" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "remindedOf" TEXT,
    "cancelledAt" TIMESTAMPTZ(3),

    CONSTRAINT "ReviewRequest_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "ReviewRequest_proposalId_idx" ON "ReviewRequest"("proposalId");

-- AddForeignKey
ALTER TABLE "ReviewRequest" ADD CONSTRAINT "ReviewRequest_proposalId_fkey" FOREIGN KEY ("proposalId") REFERENCES "Proposal"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
