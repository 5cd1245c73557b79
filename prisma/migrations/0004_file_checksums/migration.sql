-- CreateIndex
CREATE INDEX "ImportedFile_sha256_idx" ON "ImportedFile"("sha256");
